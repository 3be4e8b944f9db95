// Who gets each path of the output folder.
import { foldCase } from '../../base/text/words.ts'
import { type Rank, RANKS } from '../../model/claim.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { folderOf } from '../../redo/system/names.ts'
import type { Wish } from './read.ts'

const isBinding = (rank: Rank): boolean => RANKS.indexOf(rank) <= RANKS.indexOf('generated')

export const isCopy = ({ rank, target, file }: Wish): boolean => rank === 'source' && target === file

/** What to make of it when `claim` has to give way to `other`, which came first. */
function gravityOf(claim: Wish, other: Wish): 'error' | 'warning' | undefined {
  if (claim.rank === 'alias') {
    return other.file !== claim.file && (other.rank === 'alias' || other.rank === 'source') ? 'warning' : undefined
  }
  if (!isBinding(claim.rank)) return undefined
  if (foldCase(other.output) !== foldCase(claim.output)) return 'error'
  if (isCopy(claim) && isCopy(other)) return 'warning'
  return claim.rank === other.rank || claim.rank === 'normal' || other.rank === 'normal' ? 'error' : undefined
}

function loss({ file, line, output, rank }: Wish, winner: Wish): Problem {
  const what = rank === 'alias' ? `its alias /${output} is left out` : 'it is left out'
  return { file, line, message: `${what}, since ${winner.file} has the URL /${winner.output}; remove one of the two` }
}

/** It is reported where a URL was typed, if one was. */
export function collision(first: Wish, second: Wish): Problem {
  const [claim, other] = second.line === undefined && first.line !== undefined ? [first, second] : [second, first]
  const what =
    claim.output === other.output
      ? `its URL /${claim.output} is also that of`
      : `its URL /${claim.output} clashes with /${other.output} from`
  const isClaimed = [claim, other].some(({ rank }) => rank === 'normal' || rank === 'replace')
  const remedy = isClaimed ? 'give one of them another URL' : 'give one of them another slug, tag or permalink'
  const isOwn = claim.file === other.file && claim.output === other.output
  const fault = isOwn
    ? `it gives the URL /${claim.output} to both ${other.target} and ${claim.target}`
    : `${what} ${other.file}`
  return { file: claim.file, line: claim.line, message: `${fault}; ${remedy}` }
}

/** Paths that differ only in case are one, as on some servers. */
export class Router {
  readonly problems: Problem[] = []
  readonly notices: Problem[] = []
  readonly #files = new Map<string, Wish>()
  readonly #folders = new Map<string, Wish>()

  constructor(wishes: readonly Wish[]) {
    for (const rank of RANKS.slice(1)) for (const wish of wishes) if (wish.rank === rank) this.claim(wish)
    for (const wish of wishes) if (wish.rank === 'replace') this.replace(wish)
  }

  get winners(): Iterable<Wish> {
    return this.#files.values()
  }

  holderOf(output: string): Wish | undefined {
    return this.#files.get(foldCase(output))
  }

  /** Takes the path if it is free. */
  claim(wish: Wish): void {
    const key = foldCase(wish.output)
    const newFolders: string[] = []
    let other = this.#files.get(key) ?? this.#folders.get(key)
    for (let folder = folderOf(key); !other && folder !== '' && !this.#folders.has(folder); folder = folderOf(folder)) {
      other = this.#files.get(folder)
      newFolders.push(folder)
    }
    if (!other) {
      this.#files.set(key, wish)
      for (const folder of newFolders) this.#folders.set(folder, wish)
      return
    }
    const gravity = gravityOf(wish, other)
    if (gravity === 'error') this.problems.push(collision(other, wish))
    else if (gravity) this.notices.push(loss(wish, other))
  }

  /** Takes the path from whoever has it, unless that one replaces too. */
  replace(wish: Wish): void {
    const holder = this.holderOf(wish.output)
    if (holder && (holder.rank !== 'replace' || wish.rank !== 'replace')) this.#files.set(foldCase(wish.output), wish)
    else this.claim(wish)
  }
}
