// Reads tables of claims, and checks each line.
import { relative, resolve } from 'node:path'
import { isMap } from '../../base/fields/fields.ts'
import { fileOfUrl } from '../../base/links/urls.ts'
import { lineAt } from '../../base/text/decode.ts'
import { nearest } from '../../base/text/nearest.ts'
import { type Claim, type Rank, RANKS } from '../../model/claim.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { attempt } from '../../model/settings/setting.ts'
import { PREVIEW_OUTPUT } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { isBelow } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'

export interface Wish extends Claim {
  readonly url: string
  /** Its path in the output folder. */
  readonly output: string
  readonly rank: Rank
  readonly file: string
}

/** A table of claims, and the rule that an error in it is blamed on. */
export type ClaimsTable = readonly [target: string, rule: string]

const KEYS: readonly string[] = ['target', 'listed', 'data', 'file', 'line', 'rank'] satisfies (keyof Claim)[]

const PLAIN_PATH = /^(?:[\w-][\w.-]{0,199}(?:\/|$))+$/

function faultInUrl(url: string, output: string): string | undefined {
  if (!url.startsWith('/') || url.startsWith('//')) return 'is not a URL in the site; write it like /notes/today.txt'
  if (PLAIN_PATH.test(output)) return undefined
  const segments = output.split('/')
  if (segments.includes('..')) return 'leads out of the output folder; remove the ".."'
  if (/[?#]/.test(url)) return 'has a query or an anchor, which no file can have; remove it, or write %3F or %23'
  if (segments.some((segment) => /^(?:\.?|\.git|\.redopress-manifest)$|\p{Cc}/iu.test(segment))) {
    return 'has a part that no published file may have; choose another URL'
  }
  return segments.some((segment) => Buffer.byteLength(segment) > 255) ? 'is too long; shorten it' : undefined
}

export class ClaimsReader {
  readonly wishes: Wish[] = []
  /** Those that no built-in rule made, each with its rule. */
  readonly own: [wish: Wish, rule: string][] = []
  readonly notices: Problem[] = []
  readonly problems: Problem[] = []
  isIncomplete = false
  readonly #job: Job
  readonly #output: string
  readonly #seen = new Set<string>()

  /** `output` is the name of the site's output folder. */
  constructor(job: Job, output: string) {
    this.#job = job
    this.#output = output
    internalsOf(job).ignoreDisk()
  }

  /**
   * A table that fails is noted and does not stop this, so that the same run can go on to find what else is wrong. Gives
   * the tables that it has left unread because they `canWait`.
   */
  async read(tables: readonly ClaimsTable[], canWait?: (table: ClaimsTable) => unknown): Promise<ClaimsTable[]> {
    const waiting = canWait ? tables.filter(canWait) : []
    const unread = tables.filter(
      (table) => !waiting.includes(table) && !this.#seen.has(table[0]) && this.#seen.add(table[0]),
    )
    const fingerprints = await this.#job.fingerprints(unread.map(([target]) => target))
    for (const [i, table] of unread.entries()) {
      if (fingerprints[i] === undefined) this.isIncomplete = true
      else waiting.push(...(await this.read(this.#readLines(await this.#job.read(table[0]), table), canWait)))
    }
    return waiting
  }

  /** As if they had been read before all others. Of two equal claims, the first wins. */
  async readAsFirst(tables: readonly ClaimsTable[]): Promise<void> {
    const others = this.wishes.splice(0)
    await this.read(tables)
    for (const wish of others) this.wishes.push(wish)
  }

  add(url: string, claim: Claim, rule: string): void {
    const output = fileOfUrl(url)
    const { rank = 'normal', file = rule, line, listed, data } = claim
    const target = this.#nameOf(claim.target)
    const fault = faultInUrl(url, output) ?? this.#faultInClaim(target, rank)
    if (fault) this.problems.push({ file, line, message: `the claim "${url.slice(0, 200)}" ${fault}` })
    else this.wishes.push({ url, output, target, rank, file, line, listed, data })
    if (rule === CONFIG_FILE) return
    if (!fault) this.own.push([this.wishes[this.wishes.length - 1], rule])
    for (const key of Object.keys(claim)) if (!KEYS.includes(key)) this.#warnOfKey(key, rule)
  }

  /** Once for each rule, which may make thousands of claims. */
  #warnOfKey(key: string, file: string): void {
    const message = `"${key}" is not a key of a claim; did you mean "${nearest(key, KEYS)}"?`
    if (!this.notices.some((each) => each.file === file && each.message === message)) {
      this.notices.push({ file, message })
    }
  }

  #nameOf(target: unknown): string {
    if (typeof target !== 'string' || target.includes('\0')) return ''
    return /^[./]|\/[./]{1,3}(?:\/|$)|\/\/|\/$/.test(target)
      ? relative(this.#job.folder, resolve(this.#job.folder, target))
      : target
  }

  #faultInClaim(target: string, rank: Rank): string | undefined {
    if (target === '') return 'names no target; write the line like /today.txt: "build/.site/today.txt"'
    if (isBelow(target, this.#output) || isBelow(target, PREVIEW_OUTPUT)) {
      return `names ${target}, which is an output itself; name a source, or a target in build/`
    }
    return RANKS.includes(rank) ? undefined : `has the rank "${rank}"; give one of ${RANKS.join(', ')}`
  }

  /** Gives the further tables that it names. */
  #readLines(text: string, [target, rule]: ClaimsTable): ClaimsTable[] {
    const parts: ClaimsTable[] = []
    const onLine = (key: string, raw: string, offset: number): void => {
      const value: unknown = attempt(() => JSON.parse(raw))
      if (value === undefined) {
        const where = `line ${lineAt(text, offset)} of ${target}`
        this.problems.push({
          file: rule,
          message: `${where} is no claim; write it like /URL: "target", with the quotes`,
        })
      } else if (key === 'parts' && Array.isArray(value)) {
        for (const part of value) parts.push([this.#nameOf(part), rule])
      } else if (key === 'warnings' && Array.isArray(value)) this.notices.push(...(value as Problem[]))
      else this.add(key.trim(), (isMap(value) ? value : { target: value }) as unknown as Claim, rule)
    }
    try {
      new Table(text, target, onLine)
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      onLine('', '', text.split('\n', (error.problems[0].line ?? 1) - 1).join('\n').length + 1)
    }
    return parts
  }
}
