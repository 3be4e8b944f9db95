import { refuseDeepMarkdown } from './common/nesting.ts'
import { NO_PLUGINS, type Origin } from './plugins.ts'
import type { MarkdownOptions } from './unified.ts'

/** Only then do goldmark's footnotes differ from GitHub's. */
function mayCiteInFootnote(text: string): boolean {
  const first = text.search(/\[\^[^\]\n]{1,200}\]:/)
  return first >= 0 && /\[\^[^\]\n]{1,200}\](?!:)/.test(text.slice(first))
}

export async function markdownToHtml(
  text: string,
  options: MarkdownOptions = { plugins: NO_PLUGINS, usesReferenceParser: false },
  origin?: Origin,
): Promise<string> {
  const isPlain = options.plugins === NO_PLUGINS && !options.usesReferenceParser && !options.math
  const mayDiffer = options.hasGoldmarkFootnotes && mayCiteInFootnote(text)
  const html = isPlain && !mayDiffer ? await (await import('./native/short-path.ts')).byShortPath(text) : undefined
  if (html !== undefined) return html
  refuseDeepMarkdown(text)
  return (await import('./unified.ts')).throughUnified(text, options, origin)
}
