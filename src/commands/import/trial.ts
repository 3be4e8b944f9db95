// Builds the moved site in a temporary folder, to learn its URLs and what would stop it.
import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname } from 'node:path'
import { isDoFile } from '../../model/kinds.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { PUBLIC } from '../../model/tree.ts'
import { OVERVIEW_ROWS, type Row } from '../../pipeline/plan/overview.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { installation } from '../../redo/system/installation.ts'
import { Table } from '../../redo/tables/tables.ts'
import type { OldSite } from './frame/old-site.ts'

/** Only their names matter here. */
const MEDIA = /\.(?:a?png|jpe?g|gif|webp|avif|mp[34]|m4[av]|webm|mov|ogg|pdf|zip|gz|woff2?|[ot]tf|psd|xcf)$/i
const OVERVIEW = `${PUBLIC.site}/overview`

export class Trial {
  readonly base = mkdtempSync(`${tmpdir()}/redopress-import-`)
  /** A site that has its settings already may have rules of its own, and needs whole pictures to build further. */
  readonly #isOwn: boolean

  constructor(old: OldSite, left: readonly string[]) {
    this.#isOwn = old.has(CONFIG_FILE)
    const skipped = new Set(['build', 'preview', '.redopress', ...left])
    for (const file of old.files('', (path) => skipped.has(path))) {
      if (!this.#isOwn && (isDoFile(file) || file.startsWith('dofiles/'))) continue
      if (MEDIA.test(file)) this.write(file, '')
      else copyFileSync(`${old.base}/${file}`, this.#pathFor(file))
    }
    if (this.#isOwn && old.has('node_modules')) symlinkSync(`${old.base}/node_modules`, `${this.base}/node_modules`)
  }

  #pathFor(file: string): string {
    mkdirSync(dirname(`${this.base}/${file}`), { recursive: true })
    return `${this.base}/${file}`
  }

  write(file: string, text: string): void {
    writeFileSync(this.#pathFor(file), text)
  }

  /** Gives the errors. */
  build(): Problem[] {
    const args = [`${installation.folder}/bin/redo.cjs`, '-k', OVERVIEW, ...(this.#isOwn ? [] : ['all'])]
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd: this.base,
      encoding: 'utf8',
      maxBuffer: Infinity,
    })
    const lines =
      status === 0 ? [] : stderr.split('\n').filter((line) => /^\S/.test(line) && !line.includes(' warning: '))
    return lines.map((text) => {
      const [, file, line, message = text] = /^(.+?):(\d+): (.*)/.exec(text) ?? []
      return { file, line: Number(line), message }
    })
  }

  get rows(): Row[] {
    return new Table(readIfPresent(`${this.base}/${OVERVIEW}`)?.toString() ?? '', OVERVIEW).get(OVERVIEW_ROWS) ?? []
  }

  remove(): void {
    rmSync(this.base, { recursive: true, force: true })
  }
}
