import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { noteExports } from '../../redo/thread/addresses.ts'
import { refuseDeepMarkdown } from './common/nesting.ts'
import { NO_PLUGINS, type Origin, type Plugins } from './plugins.ts'
import type { MarkdownOptions } from './unified.ts'

/** Only then do goldmark's footnotes differ from GitHub's. */
function mayCiteInFootnote(text: string): boolean {
  const first = text.search(/\[\^[^\]\n]{1,200}\]:/)
  return first >= 0 && /\[\^[^\]\n]{1,200}\](?!:)/.test(text.slice(first))
}

type Switches = Omit<MarkdownOptions, 'plugins'>

async function convert(text: string, options: Switches, plugins: Plugins, origin?: Origin): Promise<string> {
  const isPlain = plugins === NO_PLUGINS && !options.usesReferenceParser && !options.math
  const mayDiffer = options.hasGoldmarkFootnotes && mayCiteInFootnote(text)
  const html = isPlain && !mayDiffer ? await (await import('./native/short-path.ts')).byShortPath(text) : undefined
  if (html !== undefined) return html
  refuseDeepMarkdown(text)
  return (await import('./unified.ts')).throughUnified(text, { ...options, plugins }, origin)
}

/** Only plugins need the job, so any thread can do this. */
export const withoutPlugins = (text: string, options: Switches): Promise<string> => convert(text, options, NO_PLUGINS)

noteExports('markdown', { withoutPlugins })

/** Lets a thread start and load the parser while this one still waits for Git. */
export const expectManyPosts = (job: Job): void =>
  internalsOf(job).expectCalls(withoutPlugins, '# A\n\n[*b*](c)\n```js\nd("e")\n```', { usesReferenceParser: false })

export function markdownToHtml(
  text: string,
  options: MarkdownOptions = { plugins: NO_PLUGINS, usesReferenceParser: false },
  origin?: Origin,
): Promise<string> {
  const { plugins, math, usesReferenceParser, hasGoldmarkFootnotes } = options
  return origin && plugins === NO_PLUGINS
    ? origin.data.job.compute(withoutPlugins, text, { math, usesReferenceParser, hasGoldmarkFootnotes })
    : convert(text, options, plugins, origin)
}
