// Splits front matter from a body, through gray-matter with an engine of ours.
import { type Block, blockError, type Fields, noFields, refuseLongBlock } from '../../base/fields/fields.ts'
import { MAX_METADATA_BYTES } from '../../base/fields/limits.ts'
import { plainYamlFields, yamlFields } from '../../base/fields/yaml.ts'
import { lineAt } from '../../base/text/decode.ts'

import matter from 'gray-matter'

export interface Split {
  readonly fields: Fields
  readonly body: string
  readonly bodyLine: number
}

/** A longer run of dashes is a fence only if a key follows it. Otherwise it is a rule. */
const OPENING = /^(\s*\n)?[^\S\n]{0,3}(---(?:-+(?=[ \t]*\n[\w-]+:))?|\+\+\+)[^\S\n]*(?:([a-z]+)[ \t]*)?(?:\n|$)/i

/** No post holds it. */
const MARK = '\0'

/** JSON is YAML, and reading it so keeps the same text as typed. */
const LANGUAGES = ['yaml', 'yml', 'json', 'toml']

/** Where the object that Hugo allows at the start of a file ends, or -1. */
function endOfJson(text: string): number {
  if (!/^\s*\{\s*"[^"\n]*"\s*:/.test(text)) return -1
  let depth = 0
  for (const token of text.slice(0, 2 * MAX_METADATA_BYTES).matchAll(/"(?:[^"\\\n]+|\\.)*"?|[{}]/g)) {
    if (token[0] === '{') depth++
    else if (token[0] === '}' && --depth === 0) return token.index + 1
  }
  return Infinity
}

/** Comments, such as a linter's or an editor's, and marks that cannot be seen. */
const COMMENTS = /^(?:[ \t\n]*(?:<!--(?:(?!-->)[^])*-->|<\?xml[^>]*>|[\ufeff\u200b\u2060]))+\s*/
const FENCE_AND_KEY = /^(?:---|\+\+\+)[a-z]*[ \t]*\n\s*["']?[\w-]+["']?[ \t]*[:=]/

/** What stands above front matter, and is no part of the post. */
export function preambleOf(text: string): string {
  const preamble = COMMENTS.exec(text.slice(0, 4000))?.[0] ?? ''
  return preamble && FENCE_AND_KEY.test(text.slice(preamble.length, preamble.length + 200)) ? preamble : ''
}

export const hasFence = (text: string): boolean => OPENING.test(text) || preambleOf(text) !== ''

export const hasFrontMatter = (text: string): boolean => hasFence(text) || endOfJson(text) >= 0

export function bodyFrom(text: string, offset: number, fields: Fields): Split {
  const start = offset + (/^\s*\n/.exec(text.slice(offset, offset + 1000))?.[0].length ?? 0)
  return { fields, body: text.slice(start), bodyLine: lineAt(text, start) }
}

function splitJson(text: string, file: string): Split {
  const end = endOfJson(text)
  if (end < 0) return bodyFrom(text, 0, noFields(file))
  const block = { file, text: text.slice(0, end), firstLine: 1, allowsRepeats: true }
  refuseLongBlock(block)
  if (end === Infinity) throw blockError(block, 1, 'the front matter is never closed; end it with }')
  return bodyFrom(text, end, yamlFields(block))
}

const readYaml = (block: Block): Fields => plainYamlFields(block) ?? yamlFields(block)

/**
 * gray-matter takes each fence as it was typed, whole: it would otherwise end the block at a line that merely starts
 * like one. It is quadratic in a run of blank lines, so those reach it with a mark on each.
 */
function throughGrayMatter(text: string, delimiters: [string, string], read: typeof readYaml, at: Block): Split {
  const engine = (block: string): object => ({ fields: read({ ...at, text: `${block.replaceAll(MARK, '')}\n` }) })
  const marked = at.text.replace(/\n(?=\s{100})/g, `\n${MARK}`)
  const start = delimiters[0].length
  // It copies all that it is given, so it gets no more of the body than shows where that starts.
  const head = text.slice(0, start + at.text.length + delimiters[1].length + 2)
  const whole = marked === at.text ? head : head.slice(0, start) + marked + head.slice(start + at.text.length)
  const { data, content } = matter(`${whole}\n`, { delimiters, engines: { yaml: engine } })
  // It has taken the line end that was added, if there is no body.
  return bodyFrom(text, head.length - Math.max(content.length - 1, 0), (data.fields as Fields) ?? noFields(at.file))
}

export async function splitFrontMatter(typed: string, file: string): Promise<Split> {
  const preamble = preambleOf(typed)
  const text = preamble ? preamble.replace(/[^\n]/g, '') + typed.slice(preamble.length) : typed
  const opening = OPENING.exec(text)
  if (!opening) return splitJson(text, file)
  const {
    0: { length: start },
    1: blank = '',
    2: fence,
    3: typedLanguage = '',
  } = opening
  const language = typedLanguage.toLowerCase() || (fence === '+++' ? 'toml' : 'yaml')
  const at: Block = { file, text: '', firstLine: lineAt(text, blank.length), allowsRepeats: true }
  if (!LANGUAGES.includes(language)) {
    throw blockError(at, 1, `front matter in "${typedLanguage}" is not read, and never run; use YAML, TOML or JSON`)
  }

  const closing = (fence === '+++' ? /^ ?\+\+\+[^\S\n]*$/m : /^(?: ?---+|\.\.\.)[^\S\n]*$/m).exec(text.slice(start))
  if (!closing) throw blockError(at, 1, `the front matter is never closed; end it with a line of ${fence}`)
  const block = { ...at, text: text.slice(start - 1, start + closing.index) }
  refuseLongBlock(block)
  const read = language === 'toml' ? (await import('../../base/fields/toml.ts')).tomlFields : readYaml
  return throughGrayMatter(text, [text.slice(0, start - 1), `${closing[0]}\n`], read, block)
}
