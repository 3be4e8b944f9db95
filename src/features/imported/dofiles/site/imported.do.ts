// imported.yaml -> build/.site/imported
// @private
import yaml from 'js-yaml'
import { BuildError, formatTable, type Job, readText } from 'redopress'
import { FILE, HAS_PINS, pinsOf } from '../../table.ts'

const FORMAT = 1

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isFlat = (value: unknown): boolean => Object.values(value ?? {}).every((each) => typeof each !== 'object')

function parse(text: string): unknown {
  try {
    return yaml.load(text, { schema: yaml.CORE_SCHEMA })
  } catch (error) {
    const { reason, mark } = error as yaml.YAMLException
    throw new BuildError({
      file: FILE,
      line: (mark?.line ?? 0) + 1,
      message: `this is not valid YAML (${reason}); correct it`,
    })
  }
}

export default async function imported(job: Job): Promise<string> {
  const text = await readText(job, FILE)
  // A site may have had a file of this name for some other use.
  const data = /^["']?format["']?[ \t]*:/m.test(text) ? parse(text) : undefined
  if (!isMap(data)) return formatTable({ [HAS_PINS]: false })
  const problem = (near: string, message: string): BuildError =>
    new BuildError({ file: FILE, line: text.slice(0, Math.max(text.indexOf(near), 0)).split('\n').length, message })
  if (Number(data.format) !== FORMAT) {
    throw problem('format:', `this release reads format ${FORMAT}, and not ${String(data.format)}; upgrade redopress`)
  }
  const remedy = 'write lines like "hello.md": {permalink: /old/hello/}'
  if (!isMap(data.posts ?? {})) throw problem('posts:', `"posts" must be a map; ${remedy}`)
  const entries = Object.entries(data.posts ?? {}).map(([source, pins]): [string, unknown] => {
    if (!isMap(pins) || !Object.values(pins).every(isFlat)) {
      throw problem(source, `"${source}" needs a map of keys; ${remedy}`)
    }
    if (Object.keys(pins).some((key) => /^(?:draft|published)$/i.test(key))) {
      throw problem(source, 'whether a post is a draft cannot be set here; set it in the post')
    }
    return [pinsOf(source), pins]
  })
  return formatTable([...entries, [HAS_PINS, entries.length > 0]])
}
