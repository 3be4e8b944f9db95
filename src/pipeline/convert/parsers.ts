// Markdown to mdast. remark-parse is the reference; satteri gives the same tree twenty times sooner.
import type { Root } from 'mdast'
import type { PluggableList, Plugin } from 'unified'

export async function referenceParser(math: boolean): Promise<PluggableList> {
  const [{ default: remarkParse }, { default: remarkGfm }] = [await import('remark-parse'), await import('remark-gfm')]
  return [remarkParse, remarkGfm, ...(math ? [(await import('remark-math')).default] : [])]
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
