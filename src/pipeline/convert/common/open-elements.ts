// HTML reads `<iframe />` as `<iframe>`, and takes all that follows an element that is never closed for its content.
import { ATTRIBUTES, MARKUP, VOID } from '../../../base/text/html.ts'
import { finder } from './markup.ts'

/** Their content is not HTML. */
const RAW = /^(?:iframe|script|style|textarea|title|xmp|noembed|noframes|plaintext)$/
/** Their content is HTML, but is not shown. */
const HIDING = /^(?:audio|video|object|canvas|noscript|template|select|datalist|dialog|meter|progress)$/
/** `<p/>` and `<li/>` are typed to start one, and an `<a/>` does nothing. */
const MARKER = /^(?:p|li|d[dt]|t[dhr]|a)$/
const TAG = new RegExp(`<!--[^]*?(?:-->|$)|<(/?)([a-z][^\\s/>]*)${ATTRIBUTES}`, 'gi')
/** What belongs in a player or a menu, even if that is not closed. */
const OWN_CHILDREN = /(?:[\s\0]*(?:<(?:source|track|param|embed)\b[^<>]*>|<option\b[^<>]*>[^<\n\0]*(?:<\/option>)?))*/iy
const MAY_BE_OPEN = new RegExp(`/>|<${RAW.source.slice(1, -1)}|<${HIDING.source.slice(1, -1)}`, 'i')

interface StartTag {
  readonly name: string
  readonly attributes: string
  readonly start: number
  readonly end: number
}

/** In `<a href=/x/>` the slash is part of the address. */
const closesItself = ({ attributes }: StartTag): boolean => /(?:^|[\s"'])\/$|\s[\w-]+\/$/.test(attributes.slice(-99))

const isBare = ({ attributes }: StartTag): boolean => /^\s*\/?$/.test(attributes)

/** A script or style sheet with its code after it. Nothing shows where that code was meant to end. */
function startsCode(tag: StartTag, html: string): boolean {
  if (!/^(?:script|style)$/.test(tag.name) || closesItself(tag) || /\ssrc\s*=/i.test(tag.attributes)) return false
  return !isBare(tag) || /^[ \t]*\n/.test(html.slice(tag.end, tag.end + 99))
}

/** The start tags that no end tag answers, in order. */
function unclosedIn(html: string): StartTag[] {
  const open = new Map<string, [plain: StartTag[], selfClosed: StartTag[]]>()
  const finders = new Map<string, (from: number) => number>()
  const next = (pattern: string, from: number): number =>
    (finders.get(pattern) ?? finders.set(pattern, finder(html, new RegExp(pattern, 'gi'))).get(pattern))?.(from) ?? -1
  const tags = new RegExp(TAG)
  for (let match; (match = tags.exec(html));) {
    const { 0: whole, 1: slash, 2: typed, 3: attributes, index } = match
    if (!typed || VOID.test(typed) || !whole.endsWith('>')) continue
    const tag = { name: typed.toLowerCase(), attributes, start: index, end: tags.lastIndex }
    const [plain, selfClosed] = open.get(tag.name) ?? [[], []]
    open.set(tag.name, [plain, selfClosed])
    if (RAW.test(tag.name)) {
      if (slash) continue
      const close = next(`</${tag.name}[\\s/>]`, tag.end)
      // A script may well write another, so there only a tag that starts a piece of HTML is the next element.
      const mayQuote = /^(?:script|style|textarea|xmp)$/.test(tag.name) && !closesItself(tag)
      const another = next(`${mayQuote ? '\\0' : ''}<${tag.name}[\\s/>]`, tag.end)
      if (close >= 0 && (another < 0 || close < another)) tags.lastIndex = close
      else if (plain.push(tag) && close < 0 && startsCode(tag, html)) break
    } else if (!slash) (closesItself(tag) ? selfClosed : plain).push(tag)
    else if (!plain.pop()) selfClosed.pop()
  }
  return [...open.values()].flat(2).sort((a, b) => a.start - b.start)
}

/**
 * Ends each such element where its author took it to end. One with no attributes, as in "the <video> tag", is text.
 * A zero byte may stand for what lies between two pieces of HTML.
 */
export function closeOpenElements(html: string): string {
  if (!MAY_BE_OPEN.test(html)) return html
  let [mended, done] = ['', 0]
  for (const tag of unclosedIn(html)) {
    const { name, start } = tag
    const hides = RAW.test(name) || HIDING.test(name)
    if (start < done || (hides ? startsCode(tag, html) : !closesItself(tag) || (isBare(tag) && MARKER.test(name)))) {
      continue
    }
    OWN_CHILDREN.lastIndex = tag.end
    const end = tag.end + (hides ? (OWN_CHILDREN.exec(html)?.[0].length ?? 0) : 0)
    const isMention = isBare(tag) && !closesItself(tag) && end === tag.end
    // In SVG the slash does close the element, and the end tag would then close its parent.
    const element =
      html.slice(start, tag.end).replace(/\/>$/, closesItself(tag) ? '>' : '/>') + html.slice(tag.end, end)
    mended += html.slice(done, start) + (isMention ? `&lt;${element.slice(1)}` : `${element}</${name}>`)
    done = end
  }
  return mended + html.slice(done)
}

/** Where a comment, a script or a style sheet starts that takes the rest of the HTML with it. */
export function endlessElementIn(html: string): { readonly start: number; readonly end: string } | undefined {
  const last = unclosedIn(html).at(-1)
  if (last && startsCode(last, html)) return { start: last.start, end: `</${last.name}>` }
  const comment = [...html.matchAll(MARKUP)].at(-1)
  const isEndless = comment?.[0].startsWith('<!--') && !/^<!---?>|--!?>/.test(comment[0])
  return comment && isEndless ? { start: comment.index, end: '-->' } : undefined
}
