// Gathers, while the sources are listed, the signs that some are absent by accident.
import { relative, resolve } from 'node:path'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { isOutside, realPath } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'
import { absentFromCheckout, absentRoots, isEmptyFolder, wantedAmong } from './absent.ts'
import { SOURCE_KEYS } from './keys.ts'
import { type Repository, repositoryAt, repositoryOfSite } from './repositories.ts'
import type { Walk } from './walk.ts'

const OWN_FOLDERS = ['static', 'templates', 'dofiles', 'data']

export class Presence {
  readonly #job: Job
  readonly #content: string
  readonly #layers: readonly string[]
  readonly #problems: Problem[] = []
  readonly #nested: string[] = []
  #hasEmptyFolder = false

  /** For each walk over sources. */
  readonly walk: Pick<Walk, 'absences' | 'onEmptyFolder' | 'onCheckout'> = {
    absences: this.#problems,
    onEmptyFolder: () => (this.#hasEmptyFolder = true),
    onCheckout: (folder) => this.#nested.push(folder),
  }

  constructor(job: Job, content: string, layers: readonly string[]) {
    this.#job = job
    this.#content = content
    this.#layers = layers
  }

  /** `fileCount` is how many files the content folder has. */
  async refuseAbsences(
    repositories: readonly Repository[],
    skips: NonNullable<Walk['skips']>,
    fileCount: number,
  ): Promise<void> {
    const [job, others] = [this.#job, [...OWN_FOLDERS, ...this.#layers]]
    const problems = [...absentRoots(job, [this.#content, ...others]), ...this.#problems]
    const realContent = relative(job.folder, realPath(resolve(job.folder, this.#content)))
    if (problems.length === 0 && fileCount === 0 && isOutside(realContent) && this.#hadPosts()) {
      const message =
        'this folder lies outside the site, and all its posts have gone; mount its disk, or put a file in it'
      problems.push({ file: this.#content, message })
    }
    const isWanted = wantedAmong(realContent, others, skips)
    const hasEmptyFolder =
      this.#hasEmptyFolder || others.some((folder) => job.exists(folder) && isEmptyFolder(job, folder))
    const nested = [...this.#nested, ...this.#layers.filter((layer) => job.exists(`${layer}/.git`))]
    const checkouts = [await repositoryOfSite(job), ...repositories]
    for (const folder of nested) checkouts.push(await repositoryAt(job, folder))
    for (const checkout of new Map(checkouts.map((each) => [each.workTree, each])).values()) {
      problems.push(...(await absentFromCheckout(job, checkout, { isWanted, hasEmptyFolder })))
    }
    if (problems.length > 0) throw new BuildError(problems)
  }

  #hadPosts(): boolean {
    return Boolean(new Table(this.#job.previous() ?? '', this.#job.target).get(SOURCE_KEYS.parts)?.length)
  }
}
