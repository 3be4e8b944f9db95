import { parse, TomlError } from 'smol-toml'
import { type Block, blockError, type Data, Fields, isMap, refuseHugeData, refuseLongBlock } from './fields.ts'

/** A bare date or number that is a whole value. The parser would turn 31 February into March, and 1.10 into 1.1. */
const BARE =
  /^([ \t]*[\w"'.-]+[ \t]*=[ \t]*)(\d{4}-\d\d-\d\d(?:[Tt ][\d:.]+(?:[Zz]|[+-]\d\d:\d\d)?)?|\d+\.\d*0)(?=[ \t]*(?:#.*)?$)/gm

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

export function tomlFields(block: Block): Fields {
  refuseLongBlock(block)
  try {
    const data = parse(quoteBare(block.text), { integersAsBigInt: 'asNeeded' })
    refuseHugeData(block, data)
    return new Fields(block, withPlainValues(data) as Data)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const reason = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '')
    throw blockError(block, error.line, `this is not valid TOML (${reason}); write key = "value"`)
  }
}
