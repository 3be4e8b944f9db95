// kramdown's `{:toc}`.

const HEADING = /<h([1-6])((?: [^<>]*)?)>([^]*?)(?:<\/h\1>|$)/g

/** Puts the items of a nested list of the headings where the mark is. */
export function withContents(html: string, mark: string): string {
  const open: number[] = []
  let items = ''
  for (const [, digit, attributes, inner] of html.matchAll(HEADING)) {
    const [level, id] = [Number(digit), / id="([^"]*)"/.exec(attributes)?.[1]]
    if (id === undefined || id === 'footnote-label' || /\bno_toc\b/.test(attributes)) continue
    while (open.length > 1 && level <= open[open.length - 2]) items += open.pop() ? '</li></ul>' : ''
    if (open.length === 0 || level > open[open.length - 1]) items += open.push(level) > 1 ? '<ul>' : ''
    else items += '</li>'
    open[open.length - 1] = level
    items += `\n<li><a href="#${id}">${inner.replace(/<sup>[^]*?<\/sup>|<\/?a\b[^<>]*>/g, '')}</a>`
  }
  const list = items + open.map(() => '</li>').join('</ul>')
  return html.replace(mark, () => list).replaceAll(mark, '')
}
