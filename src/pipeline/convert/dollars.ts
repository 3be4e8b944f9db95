// Tells prices from formulas in Markdown. The parsers pair any two dollar signs, as they do backticks.
import type { Element } from 'hast'
import type { Literal, Nodes, Root } from 'mdast'
import type { Plugin } from 'unified'

/** Each pass frees one sign of a wrong pair, which may then pair wrongly with the next. */
const MAX_PASSES = 8

/** Marks `$$…$$` as displayed, and gives the offsets of the signs that are not maths. */
function strayDollars(node: Nodes, text: string): number[] {
  if ('children' in node) return node.children.flatMap((child) => strayDollars(child, text))
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
  if (node.type !== 'inlineMath' || text[start] !== '$') return []
  if (text[start + 1] === '$') {
    Object.assign(node, { type: 'math' })
    return []
  }
  if (/\d/.test(text[end] ?? '') && text[end - 2] !== '\\') return [start, end - 1]
  return /[\s\\]/.test(text[end - 2]) && !/\s/.test(text[start + 1]) ? [start] : []
}

/**
 * As in Pandoc, a formula does not end after a space or before a digit. Wraps the parser that was attached before it.
 */
export const keepPrices: Plugin = function () {
  const parse = this.parser as (text: string, file: unknown) => Root
  this.parser = (typed, file): Root => {
    for (let [text, pass] = [typed, 1]; ; pass++) {
      const tree = parse(text, file)
      const strays = strayDollars(tree, text)
      if (strays.length === 0 || pass === MAX_PASSES) return tree
      const whole = text
      text = [0, ...strays].map((from, i) => whole.slice(from, strays[i])).join('\\')
    }
  }
}

const formula =
  (style: string) =>
  (_state: unknown, { value, position }: Literal): Element => ({
    type: 'element',
    tagName: 'code',
    properties: { className: ['language-math', style] },
    children: [{ type: 'text', value }],
    position,
  })

/** For remark-rehype, so that both parsers' formulas become the same elements. */
export const MATH_HANDLERS = { math: formula('math-display'), inlineMath: formula('math-inline') }
