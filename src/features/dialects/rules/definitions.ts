// Definition lists. A definition is passed off as an item of a list, so that the parser knows what belongs to it.
import type { Element, ElementContent, Nodes, Parents } from 'hast'
import { DEFINITION } from '../text/marks.ts'
import type { Rule } from '../text/source.ts'
import { eachParent, element, isBlank, isTag, linesOf, text, textIn } from '../text/tree.ts'

const isDefinition = (node: Nodes): node is Element =>
  isTag(node, 'li') && textIn(node).trimStart().startsWith(DEFINITION)

function joinDefinitions(parent: Parents): void {
  const kept: ElementContent[] = []
  const last = (): ElementContent | undefined => {
    while (kept.length > 0 && isBlank(kept[kept.length - 1])) kept.pop()
    return kept.at(-1)
  }
  for (const node of parent.children as ElementContent[]) {
    const items = isTag(node, 'ul') ? node.children.filter((each) => !isBlank(each)) : []
    if (items.length === 0 || !items.every(isDefinition)) {
      kept.push(node)
      continue
    }
    const before = last()
    const terms = isTag(before, 'p')
      ? linesOf((kept.pop() as Element).children).map((line) => element('dt', {}, line))
      : []
    if (!isTag(last(), 'dl')) kept.push(text('\n'), element('dl', {}, [text('\n')]))
    for (const each of [...terms, ...items.map((item) => ({ ...item, tagName: 'dd' }))]) {
      ;(last() as Element).children.push(each, text('\n'))
    }
  }
  parent.children = kept
}

export const definitions: Rule = {
  sign: /\n[ >]{0,9}:[ \t]/,
  async apply(source) {
    // A term is a line of text, no more than one blank line above.
    const pattern = /(?<=\n([ >]{0,9})):([ \t]+)(?=\S)/g
    const isMarked = await source.replace(pattern, ({ 1: indent, 2: gap, index, input }) => {
      const above = input.slice(Math.max(index - 1000, 0), index - indent.length)
      return /(?:^|\n)(?![ >]*#)[^\n]*[^\s>][ \t]*\n(?:[ >]*\n)?$/.test(above)
        ? `+${gap.slice(0, 4)}${DEFINITION}`
        : undefined
    })
    return isMarked ? (tree): void => eachParent(tree, joinDefinitions) : undefined
  },
}
