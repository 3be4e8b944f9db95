// For nearly all posts satteri's own HTML, decorated, is byte for byte what unified gives, in a tenth of the time.
// This takes only posts for which that is sure. test/site/parsers.test.js compares the two.
import { isDeepMarkdown } from '../common/nesting.ts'
import { joinWrappedLines } from '../common/wraps.ts'
import { MAX_HIGHLIGHTED } from '../common/highlight.ts'
import { decorateHtml } from './decorate.ts'
import { loadSatteri, renderNatively } from './render.ts'
import { isMisread } from '../syntax/departures.ts'

/** Gives nothing for a post that has to go through unified. */
export async function byShortPath(text: string): Promise<string | undefined> {
  const satteri = await loadSatteri()
  if (!satteri || text.length > MAX_HIGHLIGHTED / 4 || isDeepMarkdown(text)) return undefined
  const rendered = renderNatively(satteri, text)
  if (!rendered || isMisread(text, rendered.html)) return undefined
  const decorated = decorateHtml(rendered.html.replace(/\n$/, ''), rendered.holdsHtml)
  return decorated === undefined ? undefined : joinWrappedLines(decorated)
}
