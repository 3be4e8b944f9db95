import { refuseDeepMarkdown } from './common/nesting.ts'
import { NO_PLUGINS, type Origin } from './plugins.ts'
import type { MarkdownOptions } from './unified.ts'

export async function markdownToHtml(
  text: string,
  options: MarkdownOptions = { plugins: NO_PLUGINS, usesReferenceParser: false },
  origin?: Origin,
): Promise<string> {
  const isPlain = options.plugins === NO_PLUGINS && !options.usesReferenceParser && !options.math
  const html = isPlain ? await (await import('./native/short-path.ts')).byShortPath(text) : undefined
  if (html !== undefined) return html
  refuseDeepMarkdown(text)
  return (await import('./unified.ts')).throughUnified(text, options, origin)
}
