import type { Words } from './words.ts'

export interface NavLink {
  readonly title: string
  /** A path from the site's root, or a full address. */
  readonly url: string
}

export interface PluginChoice {
  /** A package, or a path from the site. */
  readonly name: string
  readonly stage: 'remark' | 'rehype'
  readonly options?: unknown
  readonly line: number
}

/** Where things are. The engine needs these before any job can run. */
export interface Layout {
  /** From the site's root; '' for the root itself. */
  readonly content: string
  readonly output: string
  readonly theme: string
}

/** site.yaml, checked and with its defaults. */
export interface Config extends Layout {
  readonly title: string
  readonly description?: string
  readonly author?: string
  readonly language: string
  /** Absolute, and ends in a slash. */
  readonly url: string
  readonly id?: string
  readonly timezone: string
  readonly deploy?: string
  readonly permalink: string
  readonly tagPath: string
  readonly defaultTag: string | false
  readonly pages: readonly string[]
  readonly ignore: readonly string[]
  readonly pageSize: number
  readonly feedSize: number
  readonly params: Readonly<Record<string, unknown>>
  readonly nav?: readonly NavLink[]
  /** Those of the language, with the site's own in their place. */
  readonly words: Words
  /** Addresses in which `{path}` stands for a post's path in its repository. */
  readonly sourceUrl?: string
  readonly historyUrl?: string
  readonly plugins: readonly PluginChoice[]
  readonly markdown: { readonly flavor: 'github' | 'goldmark' | 'obsidian' }
  readonly math: boolean
  readonly search: boolean
  readonly images: boolean
  readonly gemini: boolean
}

export const CONFIG_FILE = 'site.yaml'
export const DEFAULT_THEME = 'default'
