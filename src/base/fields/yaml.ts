// YAML as people type it, with the slips mended that have only one meaning.
import { type Block, blockError, type Data, Fields, isMap, refuseHugeData, refuseLongBlock } from './fields.ts'
import { MAX_METADATA_DEPTH } from './limits.ts'
import { readPlainYaml } from './plain-yaml.ts'
import { MAX_REPEATS, type Repeat, REPEAT_MARK, withLastValues } from './repeats.ts'

/** Loaded late, since most blocks are plain. */
const parser = (): typeof import('./yaml-parser.ts') => require('./yaml-parser.ts')

/** Lines whose value a person means as text but YAML does not, such as `title: Redo: a tour`. */
const UNQUOTED =
  /^([\w-]+:[ \t]+)((?:[^\s"'[{|>#&].*?:(?:[ \t].*)?|[@`%].*|[*!].*\s.*|\*.*\*|\[[^\]]*\][ \t]*[^\s#].*|"[^"]*"[ \t]*[^\s#].*))$/

function quoteText(text: string): string {
  const isBroken = (line: string): boolean => {
    try {
      return !isMap(parser().load(line))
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

/** Gives the text too, in which each repeated key has been marked. */
function loadWithRepeats(text: string, repeatsLeft: number): [data: unknown, text: string] {
  try {
    return [parser().load(text), text]
  } catch (error) {
    if (!(error instanceof parser().YAMLException) || !/^duplicated/.test(error.reason) || repeatsLeft === 0) {
      throw error
    }
    const at = error.mark.position + (/^\s*["']?/.exec(text.slice(error.mark.position))?.[0].length ?? 0)
    return loadWithRepeats(text.slice(0, at) + REPEAT_MARK + text.slice(at), repeatsLeft - 1)
  }
}

function parse(block: Block): [data: unknown, text: string] {
  const typed = block.text
    .replace(ODD_COLON, '$1: ')
    .replace(HASH_IN_TEXT, (_, key: string, value: string) => key + JSON.stringify(value.trim()))
  try {
    return [parser().load(typed), typed]
  } catch {
    const text = quoteText(typed)
    try {
      return loadWithRepeats(text, block.allowsRepeats ? MAX_REPEATS : 0)
    } catch (error) {
      if (!(error instanceof parser().YAMLException)) throw error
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
  const repeats: Repeat[] = []
  const joined = (marked: Data, into?: Repeat[]): Data =>
    text.includes(REPEAT_MARK) ? withLastValues(marked, into) : marked
  return new Fields(block, joined(data, repeats), () => (typed ??= joined(parser().load(text, true) as Data)), repeats)
}

export function plainYamlFields(block: Block): Fields | undefined {
  const data = readPlainYaml(block.text)
  return data && fieldsOf(block, data, block.text)
}

/** Any value, with its numbers and booleans. */
export function yamlData(block: Block): unknown {
  refuseLongBlock(block)
  const [data, text] = parse(block)
  refuseHugeData(block, data)
  return parser().load(text, true) ?? null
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
