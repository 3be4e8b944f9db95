// `#+TOC: headlines 2 local`. It is filled in late, since only then do the headings have their ids.
import type { Element, ElementContent, Parents, Root } from 'hast'

/** `level` is that of the heading above the line. Gives nothing for a list of tables or listings. */
export function contentsMark(value: string, level: number): string {
  const [kind, ...words] = value.toLowerCase().split(/\s+/)
  if (kind !== 'headlines') return ''
  const under = words.includes('local') ? level : 0
  const depth = Number(words.find((word) => /^\d{1,2}$/.test(word)) ?? 9)
  return `<nav class="toc" data-org-toc="${under} ${under + depth}"></nav>`
}

/** One star makes an `<h2>`. */
const levelOf = ({ tagName }: Element): number => Number(tagName[1]) - 1

const element = (tagName: string, children: ElementContent[], properties = {}): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
})

function* landmarksIn(parent: Parents): Generator<Element> {
  for (const node of parent.children) {
    if (node.type !== 'element' || 'dataFootnotes' in node.properties) continue
    if (/^h[2-6]$/.test(node.tagName) || 'dataOrgToc' in node.properties) yield node
    else yield* landmarksIn(node)
  }
}

/** A link cannot hold another, and an id cannot be repeated. */
const labelOf = (nodes: readonly ElementContent[]): ElementContent[] =>
  nodes.flatMap((node): ElementContent[] => {
    if (node.type !== 'element') return [node]
    if (node.tagName === 'sup' && node.children.some((child) => child.type === 'element')) return []
    const children = labelOf(node.children)
    return node.tagName === 'a' ? children : [{ ...node, properties: { ...node.properties, id: undefined }, children }]
  })

function listOf(headings: readonly Element[]): Element[] {
  const groups: Element[][] = []
  for (const heading of headings) {
    const last = groups.at(-1)
    if (last && levelOf(heading) > levelOf(last[0])) last.push(heading)
    else groups.push([heading])
  }
  const items = groups.map(([{ children, properties }, ...below]) =>
    element('li', [element('a', labelOf(children), { href: `#${String(properties.id)}` }), ...listOf(below)]),
  )
  return items.length > 0 ? [element('ul', items)] : []
}

/** Each may name every heading, so more would let a small post make a huge page. */
const MAX_LISTS = 100

export function fillContents(tree: Root): void {
  const landmarks = [...landmarksIn(tree)]
  let lists = 0
  for (const [i, mark] of landmarks.entries()) {
    if (!('dataOrgToc' in mark.properties)) continue
    const [under, deepest] = String(mark.properties.dataOrgToc).split(' ').map(Number)
    mark.properties.dataOrgToc = undefined
    if (++lists > MAX_LISTS) continue
    const headings = landmarks.slice(under === 0 ? 0 : i).filter(({ tagName }) => /^h\d$/.test(tagName))
    const end = headings.findIndex((heading) => levelOf(heading) <= under)
    mark.children = listOf(headings.slice(0, end < 0 ? undefined : end).filter((each) => levelOf(each) <= deepest))
  }
}
