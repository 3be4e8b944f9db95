// The convert stage.
import type { Post } from '../content/post.ts'
import { BuildError, messageOf } from '../redo/errors.ts'
import type { Job } from '../redo/job.ts'
import { childOf } from '../redo/names.ts'
import { settingsOf } from '../site/tree.ts'
import { type Plugins, pluginsFor } from './plugins.ts'
import { filterNameOf, findFilter, runFilter } from './typeconvert.ts'

export interface Conversion {
  readonly job: Job
  readonly post: Post
  /** The source, from the site's root. */
  readonly file: string
  readonly plugins: Plugins
}

type Converter = (conversion: Conversion) => Promise<string>

/** By media type. */
const CONVERTERS = new Map<string, Converter>([
  [
    'text/markdown',
    async ({ job, post, file, plugins }) =>
      (await import('./markdown.ts')).markdownToHtml(post.body, { plugins, usesReferenceParser: job.env('REDOPRESS_PARSER') === 'remark' }, file),
  ],
])

/** A post's body as HTML, by the site's filter for its type or else the built-in converter. */
export async function toHtml(post: Post, job: Job): Promise<string> {
  const setting = await settingsOf(job)
  const file = childOf(setting('content'), post.source)
  const filter = findFilter(job, setting('theme'), post.type)
  if (filter) return runFilter(job, filter, post, file)
  const convert = CONVERTERS.get(post.type)
  if (!convert) throw new BuildError({ file, message: `nothing converts the type ${post.type}; add an executable dofiles/${filterNameOf(post.type)} that turns stdin into HTML` })
  const plugins = await pluginsFor(job, setting('plugins'))
  try {
    return await convert({ job, post, file, plugins })
  } catch (error) {
    if (error instanceof BuildError) throw error
    if (error instanceof RangeError && /call stack/.test(error.message)) throw new BuildError({ file, line: post.bodyLine, message: 'it nests too deeply to convert; flatten its lists, quotes or tags' })
    const line = post.bodyLine + ((error as { line?: number }).line ?? 1) - 1
    throw new BuildError({ file, line, message: `it could not be converted (${messageOf(error)}); mend the post, or check the plugins in site.yaml` })
  }
}
