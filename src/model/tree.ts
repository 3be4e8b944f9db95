// Where a site's generated files go. The real site and the preview each have a tree of stages.
import type { Job } from '../redo/interface/job.ts'
import { isBelow } from '../redo/system/names.ts'
import type { Config } from './config.ts'

export interface Tree {
  /** Holds each post's stages, under the post's own path. */
  readonly stages: string
  /** Holds what spans the whole site. */
  readonly site: string
  readonly isPreview: boolean
}

export const PUBLIC: Tree = { stages: 'build', site: 'build/.site', isPreview: false }
export const PREVIEW: Tree = { stages: 'build/.preview', site: 'build/.preview/.site', isPreview: true }
export const PREVIEW_OUTPUT = 'preview'

/** The tree that a target in build/ or in an output folder belongs to. */
export const treeOf = (target: string): Tree =>
  isBelow(target, PREVIEW.stages) || isBelow(target, PREVIEW_OUTPUT) ? PREVIEW : PUBLIC

// Both trees share these.
export const CONFIG = `${PUBLIC.site}/config`
export const SOURCES = `${PUBLIC.site}/sources`
export const TEMPLATES = `${PUBLIC.site}/templates`

/** What `redo check` found in each page of the real site. */
export const SCANS = `${PUBLIC.site}/scans`

/** Gives a setting, and makes the job depend on that one alone. */
export type Settings = <Key extends keyof Config>(key: Key) => Config[Key]

export async function settingsOf(job: Job): Promise<Settings> {
  const values = await job.values(CONFIG)
  return <Key extends keyof Config>(key: Key) => values.get(key) as Config[Key]
}

export const outputOf = async (job: Job, tree: Tree): Promise<string> =>
  tree.isPreview ? PREVIEW_OUTPUT : (await settingsOf(job))('output')
