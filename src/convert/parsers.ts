// Markdown to mdast. remark-parse is the reference; satteri gives the same tree twenty times sooner.
import type { Root } from 'mdast'
import type { Plugin, PluggableList } from 'unified'

export async function referenceParser(): Promise<PluggableList> {
  const [{ default: remarkParse }, { default: remarkGfm }] = [await import('remark-parse'), await import('remark-gfm')]
  return [remarkParse, remarkGfm]
}

/** Nothing where satteri has no binary. Plugins get a plain tree with positions, as remark-parse would give them. */
export async function fastParser(hasPlugins: boolean): Promise<PluggableList | undefined> {
  try {
    const { markdownToMdast } = await import('satteri')
    const plugin: Plugin = function () {
      this.parser = (text): Root => {
        const tree = markdownToMdast(text, { features: { frontmatter: false }, position: hasPlugins }) as Root
        return hasPlugins ? (JSON.parse(JSON.stringify(tree)) as Root) : tree
      }
    }
    return [plugin]
  } catch {
    return undefined
  }
}
