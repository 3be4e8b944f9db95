// Markdown through unified.
import type { Nodes, Root } from 'hast'
import rehypeStringify from 'rehype-stringify'
import remarkRehype from 'remark-rehype'
import { type Processor, unified } from 'unified'
import { decorate } from './decorate.ts'
import { fastParser, referenceParser } from './parsers.ts'
import { NO_PLUGINS, type Plugins } from './plugins.ts'

export interface MarkdownOptions {
  readonly plugins: Plugins
  readonly usesReferenceParser: boolean
}

const holdsHtml = (node: Nodes): boolean => node.type === 'raw' || ('children' in node && node.children.some(holdsHtml))

/** Parses the HTML in a post, so that an unclosed tag cannot spill into the page. It is slow, so only posts with HTML pay. */
const parseRawHtml = () => async (tree: Root, file: unknown): Promise<Root> => {
  if (!holdsHtml(tree)) return tree
  const { default: rehypeRaw } = await import('rehype-raw')
  return rehypeRaw()(tree, file as Parameters<ReturnType<typeof rehypeRaw>>[1])
}

const decorateTree = () => (tree: Root): void => decorate(tree, { wikiLinks: true })

async function createProcessor({ plugins, usesReferenceParser }: MarkdownOptions): Promise<Processor> {
  const extendsSyntax = (unified().use(plugins.remark).freeze().data() as { micromarkExtensions?: unknown[] }).micromarkExtensions !== undefined
  const fast = usesReferenceParser || extendsSyntax ? undefined : await fastParser(plugins !== NO_PLUGINS)
  return unified()
    .use(fast ?? (await referenceParser()))
    .use(plugins.remark)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use([parseRawHtml, ...plugins.rehype, decorateTree])
    .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }) as unknown as Processor
}

const processors = new WeakMap<Plugins, Map<boolean, Promise<Processor>>>()

export async function markdownToHtml(text: string, options: MarkdownOptions = { plugins: NO_PLUGINS, usesReferenceParser: false }, path?: string): Promise<string> {
  const byParser = processors.get(options.plugins) ?? new Map<boolean, Promise<Processor>>()
  const processor = byParser.get(options.usesReferenceParser) ?? createProcessor(options)
  processors.set(options.plugins, byParser.set(options.usesReferenceParser, processor))
  return String(await (await processor).process({ value: text, path }))
}
