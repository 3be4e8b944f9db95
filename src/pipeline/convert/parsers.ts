// Markdown to mdast. remark-parse is the reference; satteri gives the same tree twenty times sooner.
import type { Root } from 'mdast'
import type { PluggableList, Plugin } from 'unified'
import { departuresFromGfm, isMisread, mayBeMisread } from './syntax/departures.ts'

export async function referenceParser(math: boolean): Promise<PluggableList> {
  const [{ default: remarkParse }, { default: remarkGfm }] = [await import('remark-parse'), await import('remark-gfm')]
  const remarkMath = math ? [(await import('remark-math')).default] : []
  return [remarkParse, remarkGfm, await departuresFromGfm(), ...remarkMath]
}

export async function needsReferenceParser(text: string): Promise<boolean> {
  const satteri = mayBeMisread(text) ? await import('satteri').catch(() => undefined) : undefined
  return (
    satteri !== undefined && isMisread(text, satteri.markdownToHtml(text, { features: { frontmatter: false } }).html)
  )
}

/** Nothing where satteri has no binary. A plain tree has positions, and is what remark-parse would give a plugin. */
export async function fastParser(isPlainTree: boolean, math: boolean): Promise<PluggableList | undefined> {
  try {
    const { markdownToMdast } = await import('satteri')
    const plugin: Plugin = function () {
      this.parser = (text): Root => {
        const tree = markdownToMdast(text, { features: { frontmatter: false, math }, position: isPlainTree }) as Root
        return isPlainTree ? (JSON.parse(JSON.stringify(tree)) as Root) : tree
      }
    }
    return [plugin]
  } catch {
    return undefined
  }
}
