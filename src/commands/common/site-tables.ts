// How commands learn about a site: they build one of its tables, and read that.
import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { SOURCES } from '../../model/tree.ts'
import { redo } from '../../redo/build/top-level.ts'
import { dependencyFailed } from '../../redo/system/errors.ts'
import { Table } from '../../redo/tables/tables.ts'
import { findPost, type Found, type Wanted } from '../authoring/find.ts'
import { siteBase } from './command.ts'
import { layoutOf, sites } from './site-project.ts'

export async function builtTables(base: string, targets: readonly string[]): Promise<Table[]> {
  const quiet = { ...sites, open: (folder: string) => ({ ...sites.open(folder), summarise: undefined }) }
  if (
    (await redo(
      'redo-ifchange',
      targets.map((target) => `${base}/${target}`),
      quiet,
    )) !== 0
  ) {
    throw dependencyFailed()
  }
  return targets.map((target) => new Table(readFileSync(`${base}/${target}`, 'utf8'), target))
}

/** The post that the user means. It is not built, so a post that is broken can be found too. */
export async function postNamed(command: string, typed: string, wanted?: Wanted): Promise<Found> {
  const base = siteBase(command)
  const [sources] = await builtTables(base, [SOURCES])
  return findPost({ command, base, content: layoutOf(base).content, sources }, typed, wanted)
}

/** A path as the user could type it here. */
export const shown = (path: string): string => relative(process.cwd(), path) || '.'

export const NAMING = 'POST is a path, a slug, or a part of a slug, path or title that only one post has.'
