// A file of data, in a format that front matter may have.
import { BuildError } from '../../redo/system/errors.ts'
import { lineAt } from '../text/decode.ts'
import { type Block, blockError } from './fields.ts'
import { MAX_METADATA_DEPTH } from './limits.ts'
import { tomlData } from './toml.ts'
import { yamlData } from './yaml.ts'

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth >= MAX_METADATA_DEPTH || Object.values(value).some((child) => isTooDeep(child, depth + 1))
}

/** Node gives the position of some faults, and ten characters on each side of others. */
function lineOfFault({ text }: Block, error: Error): number {
  const position = /position (\d+)/.exec(error.message)?.[1]
  if (position) return lineAt(text, Number(position))
  const excerpt = /^Unexpected token '(.+?)', (?:\.\.\.)?"([^]*)"(?:\.\.\.)? is not/.exec(error.message)
  if (excerpt) {
    return lineAt(
      text,
      Math.max(0, text.indexOf(excerpt[2])) +
        Math.max(0, excerpt[2].indexOf(excerpt[1], Math.min(10, excerpt[2].lastIndexOf(excerpt[1])))),
    )
  }
  return lineAt(text, text.trimEnd().length)
}

function jsonData(block: Block): unknown {
  let data: unknown
  try {
    data = JSON.parse(block.text.trim() === '' ? 'null' : block.text)
  } catch (error) {
    const message = 'this is not valid JSON; check the quotes, commas and brackets here'
    throw blockError(block, lineOfFault(block, error as Error), message)
  }
  if (isTooDeep(data)) throw blockError(block, 1, `it nests deeper than the limit of ${MAX_METADATA_DEPTH}; flatten it`)
  return data
}

const PARSERS = new Map([
  ['json', jsonData],
  ['toml', tomlData],
  ['yaml', yamlData],
  ['yml', yamlData],
])

export function parseData(text: string, file: string): unknown {
  const parse = PARSERS.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase())
  if (!parse) throw new BuildError({ file, message: 'its format is not known; end its name in .yaml, .toml or .json' })
  return parse({ file, text, firstLine: 1 })
}
