// Warns of links that lead to nothing that is published.
import { posix } from 'node:path'
import { decodeText, lineAt } from '../../base/text/decode.ts'
import { settingsOf } from '../../model/config.ts'
import { nameKey, splitWiki } from '../../model/links.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'

export type DeadLink = readonly [source: string, key: string, isWithheld: boolean]

/** Each costs a search of the post. */
const MAX_NOTICES_PER_POST = 20

function deadLinkNotice(file: string, text: string, key: string, isWithheld: boolean): Problem {
  let typed = posix.basename(key.slice(key.indexOf(':') + 1))
  let at = Math.max(text.indexOf(typed), text.indexOf(encodeURI(typed.toWellFormed())))
  for (const { 1: inside, index } of key.startsWith('name:') ? text.matchAll(/\[\[([^[\]|\n]+)/g) : []) {
    const name = splitWiki(inside)[0].trim()
    if (nameKey(name) !== key) continue
    ;[typed, at] = [name, index]
    break
  }
  const message = isWithheld
    ? `the link to "${typed}" is left out, because that is not published; publish it, or remove the link`
    : `no published post is called "${typed}", so the link is left out; use a post's title or slug`
  return { file, line: lineAt(text, at), message }
}

export async function deadLinkNotices(job: Job, dead: readonly DeadLink[]): Promise<Problem[]> {
  const setting = await settingsOf(job)
  const notices: Problem[] = []
  let [last, text, count]: [string | undefined, string, number] = [undefined, '', 0]
  for (const [source, key, isWithheld] of dead) {
    const file = childOf(setting('content'), source)
    if (source !== last) [last, text, count] = [source, decodeText(await job.readBytes(file)), 0]
    if (++count <= MAX_NOTICES_PER_POST) notices.push(deadLinkNotice(file, text, key, isWithheld))
  }
  return notices
}
