// What a Markdown text is made of, for those who need to know before it is converted.
import type { Nodes, Root } from 'mdast'
import type { Verbatim } from '../../../model/feature.ts'
import { isDeepMarkdown, refuseDenseMarkup } from '../common/nesting.ts'

export type Parse = (markdown: string) => Root
export type Span = readonly [start: number, end: number]

export const spanOf = ({ position }: Nodes): Span => [position?.start.offset ?? 0, position?.end.offset ?? 0]

/** In the order of the text. It keeps its own stack, since a tree's depth has not been checked yet. */
export function* nodesIn(root: Nodes): Generator<Nodes> {
  for (let stack = [root], node; (node = stack.pop());) {
    yield node
    if ('children' in node) for (const child of node.children.toReversed()) stack.push(child)
  }
}

async function loadParser(): Promise<Parse> {
  try {
    const { markdownToMdast } = await import('satteri')
    return (markdown) => markdownToMdast(markdown, { features: { frontmatter: false }, position: true }) as Root
  } catch {
    const processor = (await import('unified'))
      .unified()
      .use((await import('remark-parse')).default)
      .use((await import('remark-gfm')).default)
    return (markdown) => processor.parse(markdown)
  }
}

/** It reads no maths. A text that is past a limit gives an empty tree, and the convert stage says why. */
export async function outlineParser(): Promise<Parse> {
  const parse = await loadParser()
  return (markdown) => {
    try {
      refuseDenseMarkup(markdown)
      return parse(isDeepMarkdown(markdown) ? '' : markdown)
    } catch {
      return parse('')
    }
  }
}

/** Code blocks, code spans, and the HTML elements that hold code. In order, and apart from each other. */
export function codeSpansIn(tree: Root, markdown: string): Span[] {
  const spans: Span[] = []
  const unclosed = new Set<string>()
  for (const node of nodesIn(tree)) {
    const [start, end] = spanOf(node)
    const isNew = (at: number): boolean => at >= (spans.at(-1)?.[1] ?? 0)
    if ((node.type === 'code' || node.type === 'inlineCode') && isNew(start)) spans.push([start, end])
    if (node.type !== 'html') continue
    for (const { 1: name, index } of markdown.slice(start, end).matchAll(/<(pre|code|script|style)[\s>]/g)) {
      if (!isNew(start + index) || unclosed.has(name)) continue
      const close = markdown.indexOf(`</${name}>`, start + index)
      if (close < 0) unclosed.add(name)
      else spans.push([start + index, close + name.length + 3])
    }
  }
  return spans
}

const HOLDS_BLOCKS = new Set(['root', 'blockquote', 'listItem', 'footnoteDefinition'])

export function verbatimIn(tree: Root): Verbatim[] {
  const found: Verbatim[] = []
  const blocks = new Set<Nodes>()
  for (const node of nodesIn(tree)) {
    if ('children' in node && HOLDS_BLOCKS.has(node.type)) for (const child of node.children) blocks.add(child)
    if (node.type !== 'html' && node.type !== 'code' && node.type !== 'inlineCode') continue
    const [start, end] = spanOf(node)
    found.push({ kind: node.type === 'html' ? 'html' : 'code', isBlock: blocks.has(node), start, end })
  }
  return found
}

/** Gives the span that an offset lies in. */
export function spanAt(spans: readonly Span[], offset: number): Span | undefined {
  let [low, high] = [0, spans.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (spans[middle][1] <= offset) low = middle + 1
    else high = middle
  }
  return spans[low]?.[0] <= offset ? spans[low] : undefined
}
