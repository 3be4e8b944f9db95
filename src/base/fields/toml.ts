import { parse, TomlError } from 'smol-toml'
import { type Block, blockError, type Data, Fields, isMap, refuseHugeData, refuseLongBlock } from './fields.ts'
import { MAX_REPEATS, type Repeat, REPEAT_MARK, withLastValues } from './repeats.ts'

/** A bare date or number that is a whole value. The parser would turn 31 February into March, and 1.10 into 1.1. */
const BARE =
  /^([ \t]*[\w"'.-]+[ \t]*=[ \t]*)(\d{4}-\d\d-\d\d(?:[Tt ][\d:.]+(?:[Zz]|[+-]\d\d:\d\d)?)?|\d{4}-\d\d|\d+\.\d*0)(?=[ \t]*(?:#.*)?$)/gm

function withPlainValues(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString()
  if (typeof value === 'bigint') return String(value)
  if (Array.isArray(value)) return value.map(withPlainValues)
  return isMap(value)
    ? Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withPlainValues(child)]))
    : value
}

/** Every other part lies inside a multi-line string. */
const quoteBare = (text: string): string =>
  text
    .split(/("""[^]*?"""|'''[^]*?''')/)
    .map((part, i) => (i % 2 ? part : part.replace(BARE, '$1"$2"')))
    .join('')

/** The last part of the key that a line sets, or of the table that it opens. */
const LAST_KEY = /^([ \t]*\[?[ \t]*(?:[\w-]+\.)*)(?:["']([^"'\n]*)["']|([\w-]+))(?=[ \t]*[=\]])/

function parseWithRepeats(text: string, repeatsLeft: number): unknown {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    if (!(error instanceof TomlError) || !/redefine/.test(error.message) || repeatsLeft === 0) throw error
    const mark = (line: string, i: number): string =>
      i === error.line - 1 ? line.replace(LAST_KEY, `$1"${REPEAT_MARK}$2$3"`) : line
    return parseWithRepeats(text.split('\n').map(mark).join('\n'), repeatsLeft - 1)
  }
}

export function tomlData(block: Block): Data {
  refuseLongBlock(block)
  try {
    const data = parseWithRepeats(quoteBare(block.text), block.allowsRepeats ? MAX_REPEATS : 0)
    refuseHugeData(block, data)
    return withPlainValues(data) as Data
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const reason = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '')
    throw blockError(block, error.line, `this is not valid TOML (${reason}); write key = "value"`)
  }
}

export function tomlFields(block: Block): Fields {
  const repeats: Repeat[] = []
  return new Fields(block, withLastValues(tomlData(block), repeats), undefined, repeats)
}
