// In Markdown, a line that starts with `<script`, `<style`, `<textarea` or `<pre` makes HTML of all up to the end tag.
import type { Nodes, Root } from 'mdast'
import { closeOpenElements } from '../common/open-elements.ts'
import { nodesIn, outlineParser, spanOf } from './outline.ts'

/** A block is found only once the one before it has been ended. */
const MAX_PASSES = 50
const STARTS_BLOCK = /^ {0,3}<(script|style|textarea|pre)(?=[\s>])[^<>]*>/i

/** Gives the text with the first tag of this block mended, if it needs that. */
function mended(node: Nodes, markdown: string): string | undefined {
  const [tag, name] = (node.type === 'html' && STARTS_BLOCK.exec(node.value)) || []
  if (!tag || node.type !== 'html' || node.value === tag) return undefined
  // Any later tag of its name starts a piece of HTML of its own, if it starts a line after a blank one.
  const block = closeOpenElements(node.value.replace(/(?<=\n\n)(?=<)/g, '\0'))
  const end = markdown.indexOf('>', markdown.indexOf('<', spanOf(node)[0])) + 1
  if (block.trimStart().startsWith('&lt;')) {
    const start = markdown.lastIndexOf('<', end - 1)
    return `${markdown.slice(0, start)}\\${markdown.slice(start)}`
  }
  if (block.startsWith(tag) && !block.startsWith(`</${name.toLowerCase()}>`, tag.length)) return undefined
  if (node.value.toLowerCase().startsWith(`</${name.toLowerCase()}>`, tag.length)) return undefined
  return `${markdown.slice(0, end)}</${name}>${markdown.slice(end)}`
}

function mendFirst(tree: Root, markdown: string): string | undefined {
  for (const node of nodesIn(tree)) {
    const text = mended(node, markdown)
    if (text !== undefined) return text
  }
  return undefined
}

/** Ends the blocks that have no end tag, so that the Markdown after them is read as Markdown. Lines stay as they are. */
export async function endOpenBlocks(markdown: string): Promise<string> {
  if (!/<(?:script|style|textarea|pre )/i.test(markdown)) return markdown
  const parse = await outlineParser()
  for (let pass = 0, text; pass < MAX_PASSES && (text = mendFirst(parse(markdown), markdown)); pass++) markdown = text
  return markdown
}
