// The generators that a blog can move in from.
import { UsageError } from '../../redo/system/errors.ts'
import type { Generator } from './frame/move.ts'
import type { OldSite } from './frame/old-site.ts'

/** The first that recognises a site reads it, so one whose signs others share comes after those. */
const GENERATORS: Readonly<Record<string, () => Promise<Generator>>> = {
  Zola: () => import('./generators/zola.ts'),
  Hugo: () => import('./generators/hugo.ts'),
  Pelican: () => import('./generators/pelican.ts'),
  Hexo: () => import('./generators/hexo.ts'),
  Eleventy: () => import('./generators/eleventy.ts'),
  Jekyll: () => import('./generators/jekyll.ts'),
  Obsidian: () => import('./generators/obsidian.ts'),
}

export const NAMES = Object.keys(GENERATORS)
  .map((name) => name.toLowerCase())
  .sort()

export interface Chosen {
  readonly name: string
  readonly generator: Generator
  /** The file that gave it away. */
  readonly sign?: string
}

/** The one that `--from` names, or else the one that recognises the site. */
export async function chooseGenerator(old: OldSite, from?: string): Promise<Chosen | undefined> {
  from = from?.replace(/^quartz$/i, 'obsidian').replace(/^11ty$/i, 'eleventy')
  if (from !== undefined && !NAMES.includes(from.toLowerCase())) {
    throw new UsageError(
      `redopress import: "${from}" is not a generator that it knows; give one of ${NAMES.join(', ')}`,
    )
  }
  for (const [name, load] of Object.entries(GENERATORS)) {
    if (from !== undefined && from.toLowerCase() !== name.toLowerCase()) continue
    const generator = await load()
    const sign = generator.recognise(old)
    if (from !== undefined || sign !== undefined) return { name, generator, sign }
  }
  return undefined
}
