import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { DoFunction } from './job.ts'

export const STATE_FOLDER = '.redopress'
export const TEMPORARY_SUFFIX = '.redo.tmp'

/** Rules kept apart from their targets. They act as if they lay in the project's base. */
export interface RuleFolder {
  /** Serves only targets below this folder; '' for all. */
  readonly scope: string
  /** From the base. For built-in rules, only a label. */
  readonly path: string
  readonly builtins?: ReadonlyMap<string, DoFunction>
  /** Serves only the targets in this subfolder of the scope, but keeps its turn among the scope's folders. */
  readonly subfolder?: string
  /** Whether its rules count only if they are named after their targets, or only if they are not. */
  readonly only?: 'named' | 'default'
  /** What its rules see in `$1` in place of the scope. */
  readonly shownAs?: string
}

/** All that the engine knows about what it builds. */
export interface Project {
  /** Absolute, without symlinks. State and names are relative to it. */
  readonly base: string
  /** Whether the search for rules stops at the base. */
  readonly isBounded: boolean
  /** Folders in which nothing is a source, a rule or a hand edit. */
  readonly generated: readonly string[]
  /** The one of those that nobody but the build reads, so that a new file there need not arrive by a rename. */
  readonly stages?: string
  readonly ruleFolders: readonly RuleFolder[]
  readonly jobs: number
  /** How many targets to work on at once, if more than `jobs` calls for. In-process jobs may wait for other threads. */
  readonly window?: number
  readonly keepGoing: boolean
  /** Whether scripts that print nothing go unnamed. */
  readonly isQuiet: boolean
  /** Do files that are meant for other redos. */
  skipsRule?(name: string): boolean
  /** Scripts that may call `redo` for their own target, which then runs the rule that they hide. */
  wrapsRule?(name: string): boolean
  /** Whether a target is of no use as a folder, given the target that asks for it. */
  needsFile?(name: string, asker: string): boolean
  /** Further variables for the script that makes a target. */
  environmentFor?(name: string): Readonly<Record<string, string>>
  /** Hears that every target is built, before the state is saved. */
  onBuilt?(counts: Counts): void
  /** The last line of a run that succeeded. */
  summarise?(counts: Counts): string
  /** The class of a name, for a graph too large to draw in full. */
  stageOf?(name: string): string
}

export interface Counts {
  jobs: number
  /** Names of the files that were written, and of those that were removed. */
  readonly written: string[]
  readonly removed: string[]
}

/** Finds the projects that are more than a folder of do files. */
export interface ProjectFinder {
  baseOf(folder: string): string | undefined
  open(base: string): Project
}

/** The nearest of `folder` and its parents that holds `name`. */
export function nearestWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder
  return dirname(folder) === folder ? undefined : nearestWith(name, dirname(folder))
}

export function plainProject(base: string, ruleFolders: readonly RuleFolder[]): Project {
  return { base, isBounded: false, generated: [], ruleFolders, jobs: 1, keepGoing: false, isQuiet: false }
}
