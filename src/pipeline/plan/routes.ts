// Who gets each path of the output folder.
import { foldCase } from '../../base/text/words.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { folderOf } from '../../redo/system/names.ts'
import type { Route } from './model.ts'

/** A lower rank wins quietly. Two claims of one rank are an error. */
export enum Rank {
  Authored,
  Generated,
  Theme,
  Alias,
  FormerPlace,
}

export interface Claim {
  readonly output: string
  readonly from: string
  readonly rank: Rank
  /** The file to name in an error. */
  readonly file: string
  readonly line?: number
}

function collision(claim: Claim, other: Claim): Problem {
  const what =
    claim.output === other.output
      ? `its URL /${claim.output} is also that of`
      : `its URL /${claim.output} clashes with /${other.output} from`
  return {
    file: claim.file,
    line: claim.line,
    message: `${what} ${other.file}; give one of them another slug, tag or permalink`,
  }
}

/** Claims must come in order of rank. Paths that differ only in case are one, as on some servers. */
export class Router {
  readonly problems: Problem[] = []
  readonly #files = new Map<string, Claim>()
  readonly #folders = new Map<string, Claim>()

  /** Returns whether the path was free. */
  claim(claim: Claim): boolean {
    const key = foldCase(claim.output)
    const newFolders: string[] = []
    let other = this.#files.get(key) ?? this.#folders.get(key)
    for (let folder = folderOf(key); !other && folder !== '' && !this.#folders.has(folder); folder = folderOf(folder)) {
      other = this.#files.get(folder)
      newFolders.push(folder)
    }
    if (other) {
      const isFileAndFolder = foldCase(other.output) !== key
      const isError =
        claim.rank <= Rank.Generated
          ? other.rank === claim.rank || isFileAndFolder
          : claim.rank === Rank.Alias && other.rank === Rank.Alias && other.file !== claim.file
      if (isError) this.problems.push(collision(claim, other))
      return false
    }
    this.#files.set(key, claim)
    for (const folder of newFolders) this.#folders.set(folder, claim)
    return true
  }

  routes(): Route[] {
    return Array.from(this.#files.values(), ({ output, from }) => [output, from])
  }
}
