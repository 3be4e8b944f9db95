// `> [!NOTE] Title`, as on GitHub and in Obsidian. After a `-` or a `+` it folds.
import type { Element, ElementContent } from 'hast'
import type { Rule } from '../text/source.ts'
import { eachParent, element, isBlank, isTag, text } from '../text/tree.ts'

const HEAD = /^\[!([\p{L}\d_-]{1,40})(?:\|[^\]\n]*)?\]([+-]?)[ \t]*/u

function calloutOf(quote: Element): Element {
  const [first, ...others] = quote.children.filter((node) => !isBlank(node))
  const [opening, ...inline] = isTag(first, 'p') ? first.children : []
  const [head, kind, fold] = (opening?.type === 'text' && HEAD.exec(opening.value)) || []
  if (!head || opening.type !== 'text') return quote
  const [title, body]: ElementContent[][] = [[], []]
  let line = title
  for (const node of [text(opening.value.slice(head.length)), ...inline]) {
    const end = line === title && node.type === 'text' ? node.value.indexOf('\n') : -1
    if (end >= 0 && node.type === 'text') {
      title.push(text(node.value.slice(0, end)))
      ;(line = body).push(text(node.value.slice(end + 1)))
    } else if (line === body || !isTag(node, 'br')) line.push(node)
  }
  const name = kind.toLowerCase()
  const words = title.every(isBlank) ? [text(name[0].toUpperCase() + name.slice(1))] : title
  const blocks = [
    element(fold ? 'summary' : 'p', { className: ['callout-title'] }, words),
    ...(body.every(isBlank) ? [] : [element('p', {}, body)]),
    ...others,
  ]
  const own = fold ? { open: fold === '+' } : { role: 'note' }
  const properties = { ...quote.properties, className: ['callout', `callout-${name}`], ...own }
  return element(
    fold ? 'details' : 'div',
    properties,
    blocks.flatMap((block) => [block, text('\n')]),
  )
}

export const callouts: Rule = {
  sign: />[ \t]?\[![\p{L}\d]/u,
  apply: async () => (tree) =>
    eachParent(tree, (parent) => {
      parent.children = parent.children.map((node) => (isTag(node, 'blockquote') ? calloutOf(node) : node))
    }),
}
