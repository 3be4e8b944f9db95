// Text that should be hidden and would be shown, or the reverse. Most posts have none, and load nothing for it.
import { lineAt } from '../../base/text/decode.ts'
import type { Settings } from '../../model/config.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Document } from '../reading/format.ts'
import { documentOf } from '../reading/formats/document.ts'

const MAX_WARNINGS = 10

const isInVault = (job: Job, file: string): boolean =>
  file.split('/').some((_, i, names) => job.exists(childOf(names.slice(0, i).join('/'), '.obsidian')))

const warned = (document: Document, warnings: readonly string[]): Document =>
  warnings.length === 0 ? document : { ...document, warnings: [...(document.warnings ?? []), ...warnings] }

/** Starts from the body as it was typed, since a comment may lie in the heading that gave the title, or above it. */
async function withCommentsHandled(document: Document, file: string, job: Job, setting: Settings): Promise<Document> {
  const hides = setting('markdown').flavor === 'obsidian'
  if (!hides && !isInVault(job, file)) return document
  const { commentsIn, withoutComments } = await import('../reading/obsidian-comments.ts')
  const { body, bodyLine } = document.uncut ?? document
  const comments = await commentsIn(body)
  const at = (offset: number, message: string): string => `${bodyLine + lineAt(body, offset) - 1}: ${message}`
  if (!hides) {
    const message = 'this %%comment%% is published; to hide it, set "markdown: {flavor: obsidian}" in site.yaml'
    return warned(
      document,
      comments.spans.slice(0, MAX_WARNINGS).map(([start]) => at(start, message)),
    )
  }
  const text = await withoutComments(body, comments)
  const rest = text.replace(/^\n+/, '')
  const split = { fields: document.fields, body: rest, bodyLine: bodyLine + text.length - rest.length }
  const { unclosed, spans } = comments
  const effect = spans.at(-1)?.[0] === unclosed ? 'it hides the rest of the post' : 'what follows it is published'
  return warned(
    { ...(await documentOf(split, document.type)), warnings: document.warnings },
    unclosed === undefined ? [] : [at(unclosed, `this %% is never closed, so ${effect}; close it, or mark it as code`)],
  )
}

function mayLoseText({ type, body }: Document): boolean {
  if (type === 'text/org') return body.includes('[fn:')
  if (type === 'text/markdown' && body.includes('[^')) return true
  if ((type !== 'text/markdown' && type !== 'text/html') || !body.includes('<')) return false
  return /<(?:script|style)/i.test(body) || (body.includes('<!--') && !body.includes('-->', body.lastIndexOf('<!--')))
}

const mayHoldComment = (typed: Document): boolean =>
  typed.type === 'text/markdown' && (typed.uncut ?? typed).body.includes('%%')

export const mayHideText = (typed: Document): boolean => mayHoldComment(typed) || mayLoseText(typed)

/** The document without the comments that its flavor hides, and with warnings of what else may surprise its author. */
export async function checkHiddenText(typed: Document, file: string, job: Job, setting: Settings): Promise<Document> {
  const document = mayHoldComment(typed) ? await withCommentsHandled(typed, file, job, setting) : typed
  if (!mayLoseText(document)) return document
  const { unshownIn } = await import('../reading/unshown.ts')
  const found = await unshownIn(document.body, document.type, () => setting('markdown').flavor === 'goldmark')
  return warned(
    document,
    found.slice(0, MAX_WARNINGS).map(([line, message]) => `${document.bodyLine + line - 1}: ${message}`),
  )
}
