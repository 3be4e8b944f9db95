// A site in several languages has an edition for each. The first is at the root, and its edition is ''.
import { foldKey } from '../base/fields/fields.ts'

export interface Language {
  readonly code: string
  /** The URL of its home page. */
  readonly root: string
}

export const rootOf = (edition = ''): string => (edition === '' ? '' : `${edition}/`)

/** The name under which an edition has its own list, setting or text. */
export const inEdition = (edition: string | undefined, name: string): string => (edition ? `@${edition}/${name}` : name)

/** `codes` are the site's languages, or none if it has one. Gives nothing for a language that is not among them. */
export function editionOf(language: string, codes: readonly string[]): string | undefined {
  const index = codes.findIndex((code) => foldKey(code) === foldKey(language))
  return index < 0 ? undefined : index === 0 ? '' : codes[index]
}

/** `fr/hello.md` and `hello.fr.md` are both `hello.md`, in French. */
export function localise(source: string, codes: readonly string[]): { path: string; edition?: string } {
  if (codes.length === 0) return { path: source }
  const [, drafts = '', folder = '', below = ''] = /^(_?drafts\/)?([^/]+)\/(.*)/is.exec(source) ?? []
  const byFolder = editionOf(folder, codes)
  const path = byFolder === undefined ? source : drafts + below
  const [, stem = '', suffix = '', extension = ''] = /^(.*[^/])\.([^./]+)(\.[^./]+)$/s.exec(path) ?? []
  const bySuffix = editionOf(suffix, codes)
  return { path: bySuffix === undefined ? path : stem + extension, edition: bySuffix ?? byFolder }
}

/** Each way to write a source in its language, its own first. What is said of one place holds for the others. */
export function spellingsOf(source: string, codes: readonly string[]): string[] {
  if (codes.length === 0) return [source]
  const { path, edition } = localise(source, codes)
  const code = edition || codes[0]
  return [...new Set([source, path.replace(/(?=\.[^./]+$)/, `.${code}`), `${code}/${path}`])]
}
