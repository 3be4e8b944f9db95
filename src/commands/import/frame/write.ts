// Adds files to the old blog, and changes none that it has.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { lstatIfPresent } from '../../../redo/system/files.ts'
import type { Move } from './move.ts'
import type { OldSite } from './old-site.ts'
import { PINS_FILE } from './pins.ts'

/** Takes the files that exist already out of the move, and reports those that differ. */
export function spareExisting(old: OldSite, move: Move): void {
  for (const [file, text] of move.files) {
    if (lstatIfPresent(`${old.base}/${file}`) === undefined) continue
    move.files.delete(file)
    if (old.text(file) !== text) move.left({ file }, 'it exists, so it was not written; move it away and import again')
  }
}

/** The pins that a site has already are among the new ones. */
export function writeFiles(base: string, files: ReadonlyMap<string, string>): void {
  for (const [file, text] of files) {
    mkdirSync(dirname(`${base}/${file}`), { recursive: true })
    writeFileSync(`${base}/${file}`, text, { flag: file === PINS_FILE ? 'w' : 'wx' })
  }
}
