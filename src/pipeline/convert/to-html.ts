// The convert stage.
import { CONFIG_KEYS, settingsIn, settingsOf } from '../../model/config.ts'
import type { Post } from '../../model/post.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { BodyError } from './common/body-error.ts'
import { refuseDenseMarkup, tooDeep } from './common/nesting.ts'
import { NO_PLUGINS, type Origin, type Plugins, pluginsFor } from './plugins.ts'
import { filterNameOf, findFilter, runFilter } from './typeconvert.ts'

interface Task {
  readonly job: Job
  readonly post: Post
  readonly origin: Origin
  readonly plugins: Plugins
  readonly math: boolean
}

type Converter = (task: Task) => Promise<string>

const MATH_SIGNS = /\$|\\[([]|\\begin|(?:[`~] ?|language-|src )math/i

/** The first three tests are far quicker than the last. */
const mayHoldMath = (body: string): boolean =>
  (body.includes('$') || body.includes('\\') || /math/i.test(body)) && MATH_SIGNS.test(body)

/** For a format that is first made into rough HTML. */
const tidied =
  (load: () => Promise<(body: string) => string>): Converter =>
  async ({ post: { body, type }, plugins, math, origin }) =>
    (await import('./fragment.ts')).tidyHtml((await load())(body), {
      rehype: plugins.rehype,
      math,
      origin,
      madeFrom: type === 'text/html' ? undefined : body,
    })

/** By media type. */
const CONVERTERS = new Map<string, Converter>([
  [
    'text/markdown',
    async ({ job, post, origin, plugins, math }) =>
      (await import('./markdown.ts')).markdownToHtml(
        post.body,
        {
          plugins,
          math,
          usesReferenceParser: job.env('REDOPRESS_PARSER') === 'remark',
          hasGoldmarkFootnotes: post.body.includes('[^') && (await settingsOf(job))('markdown').flavor === 'goldmark',
        },
        origin,
      ),
  ],
  ['text/html', tidied(async () => String)],
  ['text/creole', tidied(async () => (await import('./creole.ts')).creoleToHtml)],
  ['text/org', tidied(async () => (await import('./org/blocks.ts')).orgToHtml)],
  ['text/plain', async ({ post }) => (await import('./plain.ts')).plainToHtml(post.body)],
  ['text/prose', async ({ post }) => (await import('./plain.ts')).verseToHtml(post.body)],
  ['text/tab-separated-values', async ({ post }) => (await import('./plain.ts')).tsvToHtml(post.body)],
])

/** A post's body as HTML, by the site's filter for its type or else the built-in converter. */
export async function convertBody(
  post: Post,
  job: Job,
  config: Values,
  finish: (html: string) => string,
): Promise<string> {
  const setting = settingsIn(config)
  const file = childOf(setting('content'), post.source)
  const filter = findFilter(job, config.get(CONFIG_KEYS.layers) ?? [], post.type)
  if (filter) return runFilter(job, filter, post, file)
  const convert = CONVERTERS.get(post.type)
  if (!convert) {
    throw new BuildError({
      file,
      message: `nothing converts the type ${post.type}; add an executable dofiles/${filterNameOf(post.type)} that turns stdin into HTML`,
    })
  }
  const plugins = setting('plugins').length > 0 ? await pluginsFor(job, setting('plugins')) : NO_PLUGINS
  // Most posts hold nothing like a formula, and so need not depend on the setting.
  const math = mayHoldMath(post.body) && Boolean(post.params?.math ?? setting('math'))
  try {
    if (post.type !== 'text/plain') refuseDenseMarkup(post.body)
    return finish(await convert({ job, post, origin: { path: file, data: { job } }, plugins, math }))
  } catch (error) {
    if (error instanceof BuildError) throw error
    const cause = error instanceof RangeError && /call stack/.test(error.message) ? tooDeep() : error
    const line = post.bodyLine + ((cause as { line?: number }).line ?? 1) - 1
    if (cause instanceof BodyError) throw new BuildError({ file, line, message: cause.message })
    throw new BuildError({
      file,
      line,
      message: `it could not be converted (${messageOf(error)}); mend the post, or check the plugins in site.yaml`,
    })
  }
}
