// Quotes, dashes and ellipses.
import { FILLER } from '../text/marks.ts'
import { inProse } from './prose.ts'
import { goldmarkQuotes, kramdownQuotes, ownQuotes, type Quote } from './quotes.ts'

const SIGNS = `["']|---?|\\.\\.\\.`
/** Not the end of a tag. */
const CLOSING = '>>(?<!</?[a-z][a-z\\d-]{0,40}>>)'
const PATTERNS: Readonly<Record<string, RegExp>> = {
  kramdown: inProse(`${SIGNS}|&lt;&lt; ?| ?${CLOSING}`),
  goldmark: inProse(`${SIGNS}|&lt;&lt;|${CLOSING}`),
}
const USUAL = inProse(SIGNS)

const SYMBOLS: Readonly<Record<string, string>> = {
  '--': '–',
  '---': '—',
  '...': '…',
  '&lt;&lt;': '«',
  '>>': '»',
  '&lt;&lt; ': '«\u00a0',
  ' >>': '\u00a0»',
}

const TAG_BEFORE = /(?<=<(\/?)([a-z][a-z\d]*)(?: [^<>]{0,1000})?>)/y
const TAG = /<(\/?)([a-z][a-z\d]*)(?: [^<>]*)?(?:>|$)/g
const INLINE = /^(?:abbr|b|cite|i|img|ins|kbd|mark|q|s|small|span|su[bp]|time|u)$/

/** What was typed for a tag, near enough: the rules of other tools look at the source. A block's edge is a line end. */
function typedFor(slash: string, name: string): string {
  if (name === 'a') return slash ? '](x)' : '['
  if (name === 'em' || name === 'del') return '*'
  return name === 'strong' ? '**' : name === 'code' ? '`' : INLINE.test(name) ? '<x>' : name === 'br' ? ' ' : '\0'
}

function quoteAt(html: string, at: number, followsSign: boolean): Quote {
  TAG_BEFORE.lastIndex = at
  const tag = html[at - 1] === '>' ? TAG_BEFORE.exec(html) : null
  let after = html.slice(at + 1, at + 6)
  if (after.includes('<')) {
    after = html.slice(at + 1, at + 400).replace(TAG, (_tag, slash: string, name: string) => typedFor(slash, name))
  }
  const before = html[at - 1] === FILLER ? '*' : tag ? typedFor(tag[1], tag[2]).slice(-1) : (html[at - 1] ?? '\0')
  return {
    sign: html[at],
    before: before === '\0' ? '\n' : before,
    after: after.replace(FILLER, '').slice(0, 5).split('\0', 1)[0],
    isFirst: tag !== null || html[at - 1] === FILLER || followsSign || at === 0,
    startsSpan: tag !== null && !tag[1] && tag[2] !== 'img',
  }
}

export function typeset(html: string, flavor: string, language: () => string): string {
  const curl = flavor === 'kramdown' ? kramdownQuotes : flavor === 'goldmark' ? goldmarkQuotes() : ownQuotes(language)
  const pattern = PATTERNS[flavor] ?? USUAL
  let [result, done] = ['', 0]
  pattern.lastIndex = 0
  for (let found; (found = pattern.exec(html));) {
    const { 2: sign, index } = found
    if (sign === undefined) continue
    // In our own rules `--flag` stays, since it is far more often an option than a dash.
    if (sign === '--' && pattern === USUAL && /^[\s(>]--[a-z]/i.test(html.slice(index - 1, index + 3))) continue
    result += html.slice(done, index) + (SYMBOLS[sign] ?? curl(quoteAt(html, index, index === done)))
    done = index + sign.length
  }
  return result + html.slice(done)
}
