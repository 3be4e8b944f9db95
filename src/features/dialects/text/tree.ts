// Small helpers for the HTML of the few posts whose structure must change.
import type { Element, ElementContent, Nodes, Parents, Properties } from 'hast'

export const element = (tagName: string, properties: Properties, children: ElementContent[]): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
})

export const text = (value: string): ElementContent => ({ type: 'text', value })

export const isTag = (node: Nodes | undefined, name: string): node is Element =>
  node?.type === 'element' && node.tagName === name

export const isBlank = (node: Nodes): boolean => node.type === 'text' && node.value.trim() === ''

export const textIn = (node: Nodes): string =>
  node.type === 'text' ? node.value : 'children' in node ? node.children.map(textIn).join('') : ''

export function addClass({ properties }: Element, ...names: string[]): void {
  properties.className = [...(Array.isArray(properties.className) ? properties.className : []), ...names]
}

/** Visits the innermost first. `skips` names elements to stay out of. */
export function eachParent(node: Parents, visit: (parent: Parents) => void, skips?: RegExp): void {
  for (const child of node.children) {
    if (child.type === 'element' && !skips?.test(child.tagName)) eachParent(child, visit, skips)
  }
  visit(node)
}

/** Splits at line ends, and an element that holds one into a copy for each line. */
export function linesOf(nodes: readonly ElementContent[]): ElementContent[][] {
  const lines: ElementContent[][] = [[]]
  for (const node of nodes) {
    const parts =
      node.type === 'text'
        ? node.value.split('\n').map(text)
        : node.type === 'element'
          ? linesOf(node.children).map((children) => ({ ...node, children }))
          : [node]
    for (const [i, part] of parts.entries()) {
      if (i > 0) lines.push([])
      lines[lines.length - 1].push(part)
    }
  }
  return lines
}
