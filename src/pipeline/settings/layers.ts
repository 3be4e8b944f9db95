import { dirname, relative } from 'node:path'
import { DEFAULT_THEME } from '../../model/config.ts'
import type { Job } from '../../redo/interface/job.ts'
import { installation } from '../../redo/system/installation.ts'
import { childOf } from '../../redo/system/names.ts'

export const PACKAGE_FOLDER = dirname(installation.folder)

/** The folders that supply `templates` or `static`, from the site's own to the default theme's. */
export function layersOf(job: Job, theme: string, kind: 'templates' | 'static'): string[] {
  const builtin = relative(job.folder, `${PACKAGE_FOLDER}/themes/${DEFAULT_THEME}/${kind}`)
  return [...new Set([kind, `themes/${theme}/${kind}`, builtin])]
}

/** The folders in which a site keeps rules for everything, nearest first. */
export const ruleFoldersOf = (theme: string): string[] => ['', 'dofiles', childOf(`themes/${theme}`, 'dofiles')]
