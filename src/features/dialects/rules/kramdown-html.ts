// In kramdown a block of HTML runs to its end tag, over blank and indented lines, and `markdown="1"` opens it again.
import { FILLER } from '../text/marks.ts'
import { applyEdits, type Edit, type Rule, type Source, type Span } from '../text/source.ts'

const SPAN =
  /^(?:a|abbr|acronym|b|big|bdo|br|button|cite|code|del|dfn|em|i|img|input|ins|kbd|label|mark|option|q|r[bpt]c?|ruby|samp|select|small|span|strong|su[bp]|time|tt|u|var)$/
const HOLDS_SPANS = /^(?:p|h[1-6]|dt|th|caption|legend|address|summary)$/
const VOID = /^(?:area|base|col|embed|hr|link|meta|param|source|track|wbr)$/
const TAG = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w:-]*)(?![\w:-])((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>/gi
const OPENS = /\smarkdown\s*=\s*["']?(1|block|span|0)["']?/i
const MAX_DEPTH = 20

interface Tag {
  readonly name: string
  readonly start: number
  readonly end: number
  /** Its end tag. */
  closing?: Tag
}

/** The start tags, by offset. */
function tagsIn(text: string): Map<number, Tag> {
  const [tags, open] = [new Map<number, Tag>(), new Map<string, Tag[]>()]
  for (const { 0: whole, 1: slash, 2: typed, 3: rest, index } of text.matchAll(TAG)) {
    if (!typed) continue
    const tag: Tag = { name: typed.toLowerCase(), start: index, end: index + whole.length }
    const opening = slash ? open.get(tag.name)?.pop() : undefined
    if (opening) opening.closing = tag
    if (slash) continue
    tags.set(index, tag)
    if (VOID.test(tag.name) || rest.endsWith('/')) tag.closing = tag
    else if (!open.get(tag.name)?.push(tag)) open.set(tag.name, [tag])
  }
  return tags
}

function dedented(text: string): string {
  const least = (text.match(/^[ \t]*(?=\S)/gm) ?? []).reduce((most, { length }) => Math.min(most, length), 200)
  return text.replace(new RegExp(`^[ \\t]{0,${least}}`, 'gm'), '')
}

async function mended(text: string, spans: readonly Span[], source: Source, depth: number): Promise<Edit[]> {
  const tags = tagsIn(text)
  const edits: Edit[] = []
  const unbroken = (html: string, indent: string): string => html.replace(/\n[ \t]*(?=\n)/g, `\n${indent}${FILLER}`)

  const opened = async (from: number, to: number, indent: string): Promise<string> => {
    let [html, done] = ['', from]
    for (const { 0: attribute, 1: mode, index } of text.slice(from, to).matchAll(new RegExp(OPENS, 'gi'))) {
      const { name, start, end, closing } = tags.get(text.lastIndexOf('<', from + index)) ?? {}
      if (
        !name ||
        !closing ||
        start === undefined ||
        end === undefined ||
        start < done ||
        closing.start < end ||
        closing.end > to
      ) {
        continue
      }
      html += unbroken(text.slice(done, end), indent).replace(attribute, '')
      done = end
      if (mode === '0' || depth >= MAX_DEPTH) continue
      const body = dedented(text.slice(end, closing.start).replace(/^[ \t]*\n/, '')).trimEnd()
      if (mode === 'span' || (mode === '1' && (HOLDS_SPANS.test(name) || SPAN.test(name)))) {
        html += source.hold(
          (await source.convert({ ...source.post, body: FILLER + body }))
            .replace(/^<p>|<\/p>$/g, '')
            .replace(FILLER, ''),
        )
      } else {
        const inner = applyEdits(body, await mended(body, await source.conversion.verbatimIn(body), source, depth + 1))
        html += `\n\n${inner}\n\n`.replaceAll('\n', `\n${indent}`)
      }
      done = closing.start
    }
    return html + unbroken(text.slice(done, to), indent)
  }

  let done = 0
  for (const span of spans.filter(({ kind, isBlock }) => kind === 'html' && isBlock)) {
    // One block of CommonMark's may hold several of kramdown's.
    for (let at = Math.max(span.start, done); at < span.end;) {
      at += /^\s*/.exec(text.slice(at, at + 200))?.[0].length ?? 0
      const tag = at < span.end ? tags.get(at) : undefined
      const indent = /(?:^|\n)([ \t>]*)$/.exec(text.slice(Math.max(span.start - 80, 0), span.start))?.[1] ?? ''
      if (tag && SPAN.test(tag.name) && at - span.start < 4) edits.push([at, at, FILLER])
      if (!tag?.closing || SPAN.test(tag.name)) break
      const { end } = tag.closing
      // What follows on the next line is Markdown again.
      const gap = /^[ \t]*\n[ \t]*(?:[^\s<]|<(?:a|b|img|em|strong)\b)/.test(text.slice(end, end + 200))
        ? `\n${indent}`
        : ''
      const html = (await opened(at, end, indent)) + gap
      if (html !== text.slice(at, end)) edits.push([at, end, html])
      at = done = end
      if (gap) break
    }
  }
  return edits
}

export const kramdownHtml: Rule = {
  sign: /(?:^|\n)[ \t>]*<[a-z]/i,
  apply: async (source) => void source.edit(await mended(source.text, await source.spans(), source, 0)),
}
