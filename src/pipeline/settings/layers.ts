// A site is in layers: its own folders, its theme's, its features', and then ours. The first that has a file wins.
import { dirname, relative } from 'node:path'
import { CONFIG_KEYS } from '../../model/config.ts'
import { DEFAULT_THEME } from '../../model/settings/layout.ts'
import { CONFIG } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { installation } from '../../redo/system/installation.ts'
import { childOf } from '../../redo/system/names.ts'

export const PACKAGE_FOLDER = dirname(installation.folder)

export const layersOf = async (job: Job): Promise<readonly string[]> =>
  (await job.value(CONFIG, CONFIG_KEYS.layers)) ?? []

/** The folders that supply `templates` or `static`, from the site's own to the default theme's. */
export async function foldersOf(job: Job, kind: 'templates' | 'static'): Promise<string[]> {
  const builtin = relative(job.folder, `${PACKAGE_FOLDER}/themes/${DEFAULT_THEME}`)
  return [...new Set(['', ...(await layersOf(job)), builtin].map((layer) => childOf(layer, kind)))]
}

/** The `dofiles` of the site and of each layer, nearest first. */
export const ruleFoldersOf = (layers: readonly string[]): string[] =>
  ['', ...layers].map((layer) => childOf(layer, 'dofiles'))
