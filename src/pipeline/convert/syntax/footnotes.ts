// Which footnotes are shown. GitHub shows those that the text leads to; Hugo shows any that is cited anywhere.
import type { Element } from 'hast'
import type { Root } from 'mdast'
import { defaultHandlers, type Options } from 'remark-rehype'
import { nodesIn } from './outline.ts'

/** For remark-rehype. Notes are numbered in the order in which the source cites them. */
export const GOLDMARK_HANDLERS: Options['handlers'] = {
  root(state, root: Root) {
    for (const node of nodesIn(root)) {
      const id = node.type === 'footnoteReference' ? node.identifier.toUpperCase() : undefined
      if (id === undefined || state.footnoteCounts.has(id)) continue
      state.footnoteOrder.push(id)
      state.footnoteCounts.set(id, 0)
    }
    return defaultHandlers.root(state, root) as Element
  },
}
