// Where a site's generated files go. The real site and the preview each have a tree of stages.
import { isBelow } from '../redo/system/names.ts'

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

/** Names a target that each tree has. Thousands of jobs look it up, which is quicker with the same string each time. */
export function inEachTree(name: string): (tree: Tree) => string {
  const [inPublic, inPreview] = [`${PUBLIC.site}/${name}`, `${PREVIEW.site}/${name}`]
  return (tree) => (tree.isPreview ? inPreview : inPublic)
}

// Both trees share these.
export const CONFIG = `${PUBLIC.site}/config`
export const SOURCES = `${PUBLIC.site}/sources`
export const IDLE_RULES = `${PUBLIC.site}/idle-rules`
export const TEMPLATES = `${PUBLIC.site}/templates`

/** What `redo check` found in each page of the real site. */
export const SCANS = `${PUBLIC.site}/scans`

/** Where the rules of dofiles/output/ make their files, before those are copied to the output folder. */
export const ownOutputsOf = inEachTree('output')

/** The JSON file that shell rules find in `$REDOPRESS_POSTS`. */
export const postListOf = (tree: Tree): string => `${tree.site}/post-list`

export const convertedOf = (tree: Tree, source: string): string => `${tree.stages}/${source}.converted`
