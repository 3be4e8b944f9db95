// What a path in the content folder says about its file.

export { isDraftPath } from './settings/layout.ts'

/** A page is undated and unlisted. `home` is the text above the home page's list, and a block is part of every page. */
export type PostKind = 'post' | 'page' | 'home' | 'block' | 'section'

export const isDoFile = (name: string): boolean => /\.(?:do|do\.ts|typeconvert)$/.test(name)

/** Backups, swap files and locks of editors, and what file managers and merges leave behind. */
export const isLeftover = (name: string): boolean =>
  /~$|^#.*#$|^\.#|^\._|^~\$|\.(?:sw[a-p]|tmp|bak|orig|rej)$|^(?:thumbs\.db|desktop\.ini|\.ds_store|4913)$/i.test(name)

export const PAGES_FOLDER = /^pages\//i

export function kindOf(source: string, isListedAsPage: boolean): PostKind {
  if (/^index\.[^/]*$/i.test(source) || /^_index\.[^/]*$/.test(source)) return 'home'
  if (/\/_index\.[^/]*$/.test(source)) return 'section'
  if (/^blocks\/(?:head|header|footer)\.[^/]*$/i.test(source)) return 'block'
  return isListedAsPage || PAGES_FOLDER.test(source) ? 'page' : 'post'
}
