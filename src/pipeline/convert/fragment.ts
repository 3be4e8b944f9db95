// The last step of every format but Markdown, which does the same in its own pipeline.
import type { Root } from 'hast'
import rehypeParse from 'rehype-parse'
import rehypeStringify from 'rehype-stringify'
import { type PluggableList, unified } from 'unified'
import { refuseDeepHtml } from './common/nesting.ts'
import { closeOpenElements } from './common/open-elements.ts'
import { joinWrappedLines } from './common/wraps.ts'
import { decorate } from './decorate.ts'
import type { Origin } from './plugins.ts'

export interface FragmentOptions {
  readonly rehype?: PluggableList
  readonly math?: boolean
  /** The body that the HTML was made from, if it was not HTML. Such a format has found its own links. */
  readonly madeFrom?: string
  readonly origin?: Origin
}

/** Makes HTML well-formed, and adds heading ids, highlighting and maths. */
export async function tidyHtml(
  html: string,
  { rehype = [], math = false, madeFrom, origin }: FragmentOptions = {},
): Promise<string> {
  refuseDeepHtml(html, madeFrom === undefined ? undefined : () => undefined)
  const finish =
    () =>
    async (tree: Root): Promise<void> => {
      decorate(tree, { wikiLinks: madeFrom === undefined })
      if (math) (await import('./math.ts')).renderMath(tree, madeFrom ?? html, { inText: true })
      if (madeFrom && html.includes(' data-org-toc=')) (await import('./org/contents.ts')).fillContents(tree)
    }
  const processor = unified()
    .use(rehypeParse, { fragment: true })
    .use([...rehype, finish])
    .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
  return joinWrappedLines(String(await processor.process({ value: closeOpenElements(html), ...origin })).trim())
}
