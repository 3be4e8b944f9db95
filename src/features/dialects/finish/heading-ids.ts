// Other sites link to the ids that the old tool gave to headings.
import { html } from 'redopress'

type Slugify = (text: string) => string

const SLUGS: Readonly<Record<string, () => Promise<Slugify>>> = {
  kramdown: async () => (text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}\p{Pc}\t -]/gu, '')
      .replace(/[ \t]/g, '-'),
  goldmark: async () => (text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
      .replaceAll(' ', '-') || 'heading',
  async zola() {
    const { default: toAscii } = await import('any-ascii')
    return (text) =>
      toAscii(text)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '')
  },
}

const HEADING = /<!--[^]*?(?:-->|$)|(<h([1-6])(?: [^<>]*?)? id=")([^"]*)("[^<>]*>)([^]*?)(?=<\/h\2>|$)/g

export async function withHeadingIds(markup: string, flavor: string, typed: string): Promise<string> {
  if (!Object.hasOwn(SLUGS, flavor) || !/<h[1-6] /.test(markup)) return markup
  const slugify = await SLUGS[flavor]()
  const own = new Set(
    [...typed.matchAll(/\{:?[^{}#\n]{0,200}#([^\s{}]+)|\bid=["']?([^\s"'>}]+)/g)].flatMap(
      ([, id = '', other]) => other ?? [id, id.split('.')[0]],
    ),
  )
  const counts = new Map<string, number>()
  return markup.replace(HEADING, (whole, start: string | undefined, _level, id: string, end: string, inner: string) => {
    if (!start || id === 'footnote-label' || own.has(html.unescape(id))) return whole
    const slug = slugify(
      html.unescape(inner.replace(/<sup><a [^<>]*data-footnote-ref[^]*?<\/sup>|<[^<>]*>/g, '')).trim(),
    )
    const count = counts.get(slug) ?? 0
    counts.set(slug, count + 1)
    return start + ((count > 0 ? `${slug}-${count}` : slug) || id) + end + inner
  })
}
