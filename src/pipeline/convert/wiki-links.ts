// `[[Other post]]` in Markdown and HTML. Its page is looked up when the post is put in a page or a feed.
import type { ElementContent } from 'hast'

const WIKI_LINK = /\[\[(?! )([^[\]|\n]{1,200})(?:\|([^[\]\n]{1,200}))?\]\]/g
/** What a program might put between brackets: `1`, `"a"`, `i + 1` or `my_key`. */
const INDEX = /^(?:[\d\s.,:+*/-]+|["'].*["']|[A-Z]|[a-z_][\w.$()]*(?: ?[-+] ?\d+)?)$/
const NUMBERS = /^[\d\s.-]+,[\d\s.,-]*$/

export function withWikiLinks(text: string): ElementContent[] {
  const nodes: ElementContent[] = []
  let [done, endOfCode] = [0, -1]
  for (const { 0: whole, 1: name, 2: label, index } of text.matchAll(WIKI_LINK)) {
    const followsName = index === endOfCode || /[\w)]/.test(text[index - 1] ?? '')
    if (label === undefined && ((followsName && INDEX.test(name)) || NUMBERS.test(name) || /^:[a-z]+:$/.test(name))) {
      endOfCode = index + whole.length
      continue
    }
    nodes.push({ type: 'text', value: text.slice(done, index) })
    nodes.push({
      type: 'element',
      tagName: 'a',
      // A name behind a label may be the title of a post in drafts/, which is not read and so not known.
      properties: { dataWiki: name.trim(), dataBrackets: label === undefined ? '' : undefined },
      children: [{ type: 'text', value: (label ?? name).trim() }],
    })
    done = index + whole.length
  }
  return [...nodes, { type: 'text', value: text.slice(done) }]
}
