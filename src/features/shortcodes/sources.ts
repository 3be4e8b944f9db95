// Other files of the site, as a shortcode names them.
import { posix } from 'node:path'
import { settingsOf } from 'redopress'
import type { Expansion } from './expansion.ts'

/** Brackets and quotes too, so that it can stand in any format's link. */
const encodePath = (path: string): string =>
  encodeURI(path.toWellFormed()).replace(/[#?()'*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)

/** The link is to the source, and so follows it to its URL, or is dropped if that is withheld. */
export async function linkToSource({ conversion }: Expansion, typed: string): Promise<string> {
  const [, name, anchor] = /^([^#]*)([^]*)/.exec(typed.trim()) as string[]
  const fragment = anchor && `#${encodePath(anchor.slice(1))}`
  if (name === '') return fragment
  const source = await conversion.findSource(name)
  if (source !== undefined) return `/${encodePath(source)}${fragment}`
  const folder = posix.normalize(`/${name}`).replace(/\/(?:_index(?:\.\w+)*)?$/, '')
  const content = (await settingsOf(conversion.job))('content')
  if (conversion.job.exists(posix.join(content, `.${folder}`))) return `${encodePath(folder)}/${fragment}`
  throw new Error(`there is no post or file "${name}"; give its path in the content folder`)
}
