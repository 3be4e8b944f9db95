// Markdown through unified.
import type { Nodes, Root } from 'hast'
import rehypeStringify from 'rehype-stringify'
import remarkRehype from 'remark-rehype'
import { type Processor, unified } from 'unified'
import { refuseDeepHtml } from './common/nesting.ts'
import { decorate } from './decorate.ts'
import { keepPrices, MATH_HANDLERS } from './dollars.ts'
import { LINEAR_HANDLERS } from './linear-handlers.ts'
import { fastParser, referenceParser } from './parsers.ts'
import { NO_PLUGINS, type Origin, type Plugins } from './plugins.ts'

export interface MarkdownOptions {
  readonly plugins: Plugins
  readonly usesReferenceParser: boolean
  readonly math?: boolean
}

function htmlIn(node: Nodes): string {
  if (node.type === 'raw') return node.value
  return 'children' in node ? node.children.reduce((html, child) => html + htmlIn(child), '') : ''
}

/**
 * Parses the HTML in a post, so that an unclosed tag cannot spill into the page. It is slow, so only posts with HTML
 * pay.
 */
const parseRawHtml =
  () =>
  async (tree: Root, file: unknown): Promise<Root> => {
    const html = htmlIn(tree)
    if (html === '') return tree
    refuseDeepHtml(html, () => undefined)
    const { default: rehypeRaw } = await import('rehype-raw')
    return rehypeRaw()(tree, file as Parameters<ReturnType<typeof rehypeRaw>>[1])
  }

const decorateTree =
  () =>
  (tree: Root): void =>
    decorate(tree, { wikiLinks: true })

const mathToMathml =
  () =>
  async (tree: Root, file: unknown): Promise<void> =>
    (await import('./math.ts')).renderMath(tree, String(file), { inText: false })

async function createProcessor({ plugins, usesReferenceParser, math = false }: MarkdownOptions): Promise<Processor> {
  const extendsSyntax =
    (unified().use(plugins.remark).freeze().data() as { micromarkExtensions?: unknown[] }).micromarkExtensions !==
    undefined
  const fast = usesReferenceParser || extendsSyntax ? undefined : await fastParser(plugins !== NO_PLUGINS || math, math)
  return unified()
    .use(fast ?? (await referenceParser(math)))
    .use(math ? [keepPrices] : [])
    .use(plugins.remark)
    .use(remarkRehype, { allowDangerousHtml: true, handlers: { ...LINEAR_HANDLERS, ...(math && MATH_HANDLERS) } })
    .use([parseRawHtml, ...plugins.rehype, decorateTree, ...(math ? [mathToMathml] : [])])
    .use(rehypeStringify, {
      allowDangerousHtml: true,
      characterReferences: { useNamedReferences: true },
    }) as unknown as Processor
}

const processors = new WeakMap<Plugins, Map<string, Promise<Processor>>>()

export async function throughUnified(
  text: string,
  options: MarkdownOptions,
  origin: Origin | undefined,
): Promise<string> {
  const key = `${options.usesReferenceParser} ${options.math === true}`
  const byParser = processors.get(options.plugins) ?? new Map<string, Promise<Processor>>()
  const processor = byParser.get(key) ?? createProcessor(options)
  processors.set(options.plugins, byParser.set(key, processor))
  return String(await (await processor).process({ value: text, ...origin }))
}
