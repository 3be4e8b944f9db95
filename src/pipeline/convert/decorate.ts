// What every format's HTML gets: heading ids, highlighted code and wiki links.
import Slugger from 'github-slugger'
import type { Element, ElementContent, Parents, Root } from 'hast'
import { MAX_BODY_DEPTH } from '../../model/limits.ts'
import { tooDeep } from './common/nesting.ts'
import { highlight, MAX_HIGHLIGHTED } from './common/highlight.ts'
import { headingId, textIn, VERBATIM } from './common/tree.ts'
import { withWikiLinks } from './wiki-links.ts'

const OWN_ID = /\s*\{#([\w.:-]+)\}$/

/** `## Title {#own-id}`, as Hugo, Zola and kramdown write it. */
function takeOwnId(heading: Element): string | undefined {
  const last = heading.children.at(-1)
  const found = last?.type === 'text' && last.value.endsWith('}') ? OWN_ID.exec(last.value.slice(-300)) : null
  if (found && last?.type === 'text') last.value = last.value.slice(0, -found[0].length)
  return found?.[1]
}

export function decorate(tree: Root, options: { readonly wikiLinks: boolean }): void {
  const headings: Element[] = []
  const slugger = new Slugger()
  let highlighted = 0
  const visit = (parent: Parents, isVerbatim: boolean, depth: number): void => {
    if (depth > MAX_BODY_DEPTH) throw tooDeep(parent.position?.start.line)
    let hasWikiLink = false
    for (const node of parent.children) {
      if (node.type === 'text') hasWikiLink ||= options.wikiLinks && !isVerbatim && node.value.includes('[[')
      if (node.type !== 'element') continue
      const isHeading = node.tagName.length === 2 && /^h[1-6]$/.test(node.tagName)
      if (isHeading && node.properties.id === undefined && !(node.properties.id = takeOwnId(node))) headings.push(node)
      if (typeof node.properties.id === 'string') slugger.occurrences[node.properties.id] = 0
      const isCodeBlock = node.tagName === 'code' && parent.type === 'element' && parent.tagName === 'pre'
      if (!isCodeBlock) visit(node, isVerbatim || VERBATIM.has(node.tagName), depth + 1)
      else if ((highlighted += textIn(node).length) <= MAX_HIGHLIGHTED) highlight(node)
    }
    if (hasWikiLink) {
      parent.children = (parent.children as ElementContent[]).flatMap((node) =>
        node.type === 'text' ? withWikiLinks(node.value) : node,
      )
    }
  }
  visit(tree, false, 0)
  for (const heading of headings) heading.properties.id = headingId(slugger, textIn(heading))
}
