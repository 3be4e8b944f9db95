// YAML that leaves what was typed alone: 1.10, 010, No and 12:30 all stay text.
import yaml from 'js-yaml'
import { type Block, blockError, type Data, Fields, isMap, refuseHugeData, refuseLongBlock } from './fields.ts'
import { MAX_METADATA_DEPTH } from './limits.ts'
import { readPlainYaml } from './plain-yaml.ts'

const scalar = (name: string, resolve: (text: string) => boolean, construct: (text: string) => unknown): yaml.Type =>
  new yaml.Type(`tag:yaml.org,2002:${name}`, {
    kind: 'scalar',
    resolve: (text: string | null) => resolve(text ?? ''),
    construct,
  })

const MERGE = scalar(
  'merge',
  (text) => text === '<<',
  (text) => text,
)
const AS_TYPED = yaml.FAILSAFE_SCHEMA.extend({ implicit: [MERGE] })
const WITH_TYPES = AS_TYPED.extend({
  implicit: [
    scalar(
      'null',
      (text) => /^(?:~|null|)$/i.test(text),
      () => null,
    ),
    scalar(
      'bool',
      (text) => /^(?:true|false)$/i.test(text),
      (text) => text.toLowerCase() === 'true',
    ),
    scalar('float', (text) => Number.isFinite(Number(text)) && String(Number(text)) === text, Number),
  ],
})

const load = (text: string, schema: yaml.Schema): unknown =>
  yaml.load(text, { schema, maxDepth: 2 * MAX_METADATA_DEPTH } as yaml.LoadOptions)

/** Lines whose value a person means as text but YAML does not, such as `title: Redo: a tour`. */
const UNQUOTED =
  /^([\w-]+:[ \t]+)((?:[^\s"'[{|>#&].*?:(?:[ \t].*)?|[@`%].*|[*!].*\s.*|\*.*\*|\[[^\]]*\][ \t]*[^\s#].*|"[^"]*"[ \t]*[^\s#].*))$/

function quoteText(text: string): string {
  const isBroken = (line: string): boolean => {
    try {
      return !isMap(load(line, AS_TYPED))
    } catch {
      return true
    }
  }
  const quote = (line: string): string =>
    line.replace(UNQUOTED, (_, key: string, value: string) => key + JSON.stringify(value.trim()))
  return text
    .split('\n')
    .map((line) => (line.length < 1000 && UNQUOTED.test(line) && isBroken(line) ? quote(line) : line))
    .join('\n')
}

/**
 * YAML would quietly cut `title: Issue #5` short, and take `tags: #a #b` for none. With a space after it, `#` starts a
 * comment.
 */
const HASH_IN_TEXT =
  /^((?:title|summary|description|tags?):[ \t]+)((?:[^\s"'[{|>#&*!][^\n#]* )?#[^\s#].*)$(?!\n[ \t]*-|\n[ \t]+\S)/gim
/** What word processors and input methods put for a colon and a space. */
const ODD_COLON = /^([\w-]+)(?::[\u00a0\u202f\u3000]|\u00a0:|：)/gm

function parse(block: Block): [data: unknown, text: string] {
  const typed = block.text
    .replace(ODD_COLON, '$1: ')
    .replace(HASH_IN_TEXT, (_, key: string, value: string) => key + JSON.stringify(value.trim()))
  try {
    return [load(typed, AS_TYPED), typed]
  } catch {
    const text = quoteText(typed)
    try {
      return [load(text, AS_TYPED), text]
    } catch (error) {
      if (!(error instanceof yaml.YAMLException)) throw error
      const line = Math.min((error.mark?.line ?? 0) + 1, block.text.trimEnd().split('\n').length)
      if (/nesting exceeded/.test(error.reason)) {
        throw blockError(block, line, `the metadata nests deeper than the limit of ${MAX_METADATA_DEPTH}; flatten it`)
      }
      throw blockError(
        block,
        line,
        `this is not valid YAML (${error.reason}); check the quotes, brackets and indenting here`,
      )
    }
  }
}

function fieldsOf(block: Block, data: Data, text: string): Fields {
  let typed: Data | undefined
  return new Fields(block, data, () => (typed ??= load(text, WITH_TYPES) as Data))
}

export function plainYamlFields(block: Block): Fields | undefined {
  const data = readPlainYaml(block.text)
  return data && fieldsOf(block, data, block.text)
}

export function yamlFields(block: Block): Fields {
  refuseLongBlock(block)
  const [data, text] = parse(block)
  if (data !== undefined && data !== null && !isMap(data)) {
    throw blockError(
      block,
      1,
      'this is not a set of keys and values; write one "key: value" per line, with a space after the colon',
    )
  }
  refuseHugeData(block, data)
  return fieldsOf(block, data ?? {}, text)
}
