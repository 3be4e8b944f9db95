// Markdown through unified.
import type { Nodes, Root } from 'hast'
import rehypeStringify from 'rehype-stringify'
import remarkRehype from 'remark-rehype'
import { type Processor, unified } from 'unified'
import { refuseDeepHtml } from './common/nesting.ts'
import { closeOpenElements } from './common/open-elements.ts'
import { joinWrappedLines } from './common/wraps.ts'
import { decorate } from './decorate.ts'
import { keepPrices, MATH_HANDLERS } from './dollars.ts'
import { LINEAR_HANDLERS } from './linear-handlers.ts'
import { fastParser, needsReferenceParser, referenceParser } from './parsers.ts'
import { NO_PLUGINS, type Origin, type Plugins } from './plugins.ts'
import { GOLDMARK_HANDLERS } from './syntax/footnotes.ts'
import { mendMathFences } from './syntax/math-fences.ts'
import { endOpenBlocks } from './syntax/open-blocks.ts'
import { outlineParser } from './syntax/outline.ts'

export interface MarkdownOptions {
  readonly plugins: Plugins
  readonly usesReferenceParser: boolean
  readonly math?: boolean
  readonly hasGoldmarkFootnotes?: boolean
}

function rawPiecesIn(node: Nodes, pieces: { value: string }[] = []): { value: string }[] {
  if (node.type === 'raw') pieces.push(node)
  else if ('children' in node) for (const child of node.children) rawPiecesIn(child, pieces)
  return pieces
}

/**
 * Parses the HTML in a post, so that an unclosed tag cannot spill into the page. It is slow, so only posts with HTML
 * pay.
 */
const parseRawHtml =
  () =>
  async (tree: Root, file: unknown): Promise<Root> => {
    const pieces = rawPiecesIn(tree)
    if (pieces.length === 0) return tree
    const html = closeOpenElements(pieces.map(({ value }) => value).join('\0'))
    refuseDeepHtml(html, () => undefined)
    for (const [i, value] of html.split('\0').entries()) pieces[i].value = value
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

async function createProcessor(options: MarkdownOptions): Promise<Processor> {
  const { plugins, usesReferenceParser, math = false, hasGoldmarkFootnotes } = options
  const handlers = { ...LINEAR_HANDLERS, ...(math && MATH_HANDLERS), ...(hasGoldmarkFootnotes && GOLDMARK_HANDLERS) }
  const extendsSyntax =
    (unified().use(plugins.remark).freeze().data() as { micromarkExtensions?: unknown[] }).micromarkExtensions !==
    undefined
  const fast = usesReferenceParser || extendsSyntax ? undefined : await fastParser(plugins !== NO_PLUGINS || math, math)
  return unified()
    .use(fast ?? (await referenceParser(math)))
    .use(math ? [keepPrices, [mendMathFences, await outlineParser()]] : [])
    .use(plugins.remark)
    .use(remarkRehype, { allowDangerousHtml: true, handlers })
    .use([parseRawHtml, ...plugins.rehype, decorateTree, ...(math ? [mathToMathml] : [])])
    .use(rehypeStringify, {
      allowDangerousHtml: true,
      characterReferences: { useNamedReferences: true },
    }) as unknown as Processor
}

const processors = new WeakMap<Plugins, Map<string, Promise<Processor>>>()

export async function throughUnified(
  typed: string,
  options: MarkdownOptions,
  origin: Origin | undefined,
): Promise<string> {
  const text = await endOpenBlocks(typed)
  const usesReferenceParser = options.usesReferenceParser || (await needsReferenceParser(text))
  const key = `${usesReferenceParser} ${options.math === true} ${options.hasGoldmarkFootnotes === true}`
  const byParser = processors.get(options.plugins) ?? new Map<string, Promise<Processor>>()
  const processor = byParser.get(key) ?? createProcessor({ ...options, usesReferenceParser })
  processors.set(options.plugins, byParser.set(key, processor))
  return joinWrappedLines(String(await (await processor).process({ value: text, ...origin })))
}
