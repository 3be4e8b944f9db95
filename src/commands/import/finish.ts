// What every move needs, whichever the generator: a trial, and pins for what the settings do not give.
import { randomUUID } from 'node:crypto'
import { posix, relative } from 'node:path'
import { stemOf } from '../../base/links/slugs.ts'
import { fileAt, fileOfUrl, placeOf } from '../../base/links/urls.ts'
import { count } from '../../base/text/words.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { type Problem, UsageError } from '../../redo/system/errors.ts'
import { childOf, isOutside, realPath } from '../../redo/system/names.ts'
import { layoutOf } from '../common/site-project.ts'
import { globOf, type Move } from './frame/move.ts'
import { type OldSite, textOf } from './frame/old-site.ts'
import { formatPins, PINS_FILE } from './frame/pins.ts'
import { commonest } from './frame/posts.ts'
import { formatSettings } from './frame/settings-file.ts'
import { spareExisting } from './frame/write.ts'
import { mend } from './mend.ts'
import { Trial } from './trial.ts'

const MAX_ROUNDS = 8

/** Builds until nothing more can be mended, and gives the errors that remain. */
async function settle(old: OldSite, move: Move, trial: Trial): Promise<Problem[]> {
  const isOwn = old.has(CONFIG_FILE)
  for (let round = 1; ; round++) {
    const settings = formatSettings(move.settings)
    if (!isOwn) trial.write(CONFIG_FILE, settings)
    trial.write(PINS_FILE, formatPins(move.withoutReport(), old.text(PINS_FILE)))
    const errors = trial.build()
    let hasChanged = !isOwn && leaveOutStrangers(move, trial)
    hasChanged = pinAddresses(move, trial) || hasChanged
    // Two posts that want one URL may each get their own by a pin.
    const firsts = new Map(errors.toReversed().map((error) => [error.file, error]))
    for (const error of isOwn ? [] : firsts.values()) {
      if (hasChanged && move.pins.get(move.sourceOf(error.file ?? '') ?? '')?.permalink && round < 3) continue
      hasChanged = (await mend(old, move, error, settings)) || hasChanged
    }
    if (!hasChanged || round === MAX_ROUNDS) return errors
  }
}

/** What is a post to us and was none to the old generator is copied as it was, or left alone. */
function leaveOutStrangers(move: Move, { rows }: Trial): boolean {
  const strangers = rows.filter(
    ({ path, url }) => move.knowsAllPosts && url !== null && !move.addresses.has(move.sourceOf(path) ?? ''),
  )
  for (const { path } of strangers) {
    const source = move.sourceOf(path) ?? path
    if (/\.(?:html?|txt|tsv|org)$/i.test(path)) move.put('static', path, `/${source}`)
    else {
      move.add('ignore', globOf(source))
      move.left({ file: path }, 'the old generator made no page of it, so it is under "ignore" in site.yaml')
    }
  }
  return strangers.length > 0
}

function pinAddresses(move: Move, { rows }: Trial): boolean {
  const before = JSON.stringify([...move.pins])
  const root = textOf(move.settings.url) ?? 'http://localhost/'
  for (const { path, url, state, kind } of rows) {
    const source = move.sourceOf(path) ?? ''
    const { url: wanted, id, feedIds } = move.addresses.get(source) ?? {}
    if (url === null && state !== 'broken') continue
    const isThere =
      url !== null &&
      wanted !== undefined &&
      fileOfUrl(url.slice(root.length)) === fileAt(placeOf(wanted.slice(1).normalize('NFC')))
    if (wanted !== undefined && !isThere && move.pins.get(source)?.permalink !== null) {
      move.pin(source, { permalink: wanted.replaceAll('%', '%25') })
    }
    if (kind === 'post' && (id ?? feedIds)) move.pin(source, { id, feedIds })
  }
  return JSON.stringify([...move.pins]) !== before
}

function reportOn(move: Move, { rows }: Trial, errors: readonly Problem[]): void {
  const shown = rows.filter(({ url }) => url !== null)
  const [posts, moved] = [
    shown.filter(({ kind }) => kind === 'post').length,
    [...move.pins.values()].filter(({ permalink }) => permalink).length,
  ]
  move.cameAlong.unshift(
    `${count(posts, 'post')} and ${count(shown.length - posts, 'page')}${moved ? `; the URLs of ${moved} fit no pattern, and are in ${PINS_FILE}` : ''}`,
  )
  for (const { path, url, reason } of rows) {
    const address = move.addresses.get(move.sourceOf(path) ?? '')
    if (url === null && address?.isLive && reason) {
      move.left({ file: path }, `the old site showed it, but ${reason}, so it is withheld; change that to publish it`)
    }
  }
  for (const { message, ...place } of errors) move.left(place, `this will stop the build: ${message}`)
}

/** New posts go where the old ones are, so that they get the same URLs and feeds. */
function choosePostFolder(move: Move, { rows }: Trial): void {
  const newest = rows.filter(({ kind, url }) => kind === 'post' && url !== null).slice(0, 20)
  const folderOf = (path: string): string =>
    posix.dirname(stemOf(move.sourceOf(path) ?? '')).replace(/(?:^|\/)\d+(?:\/.*)?$|^\.$/, '')
  const folder = commonest(newest.map(({ path }) => folderOf(path)))
  if (!folder) return
  move.set({ postFolder: folder })
  move.came(`"redopress publish" puts new posts in ${childOf(move.content, folder)}/`)
}

function complete(old: OldSite, move: Move, builtFolder: string | undefined): void {
  const { settings } = move
  settings.id ??= `urn:uuid:${randomUUID()}`
  settings.bylines ??= 'typed'
  settings.tagPath ??= '/tags/{tag}/'
  if (settings.content === 'content') delete settings.content
  if (old.list('public').length > 0) {
    settings.output = '_public'
    move.came('public/ is in use, so the site is built in _public/')
  }
  for (const folder of ['build', 'preview'].filter((each) => old.list(each).length > 0)) {
    move.left({ file: folder }, 'redopress keeps its own files in a folder of this name; rename it before you build')
  }
  for (const folder of [builtFolder, ...move.oldOutputs]) {
    const source = folder === undefined ? undefined : move.sourceOf(folder)
    if (source && !isOutside(source) && old.has(folder ?? '')) move.add('ignore', globOf(source))
  }
  const formula = [...move.addresses.keys()]
    .map((source) => childOf(move.content, source))
    .find((file) => /\$\$[^$]*\\[a-z]/.test(old.text(file)))
  if (formula && !settings.math) {
    move.left(
      old.placeOf(formula, /\$\$/),
      `formulas such as this stay TeX; set "math: true" in ${CONFIG_FILE}, or add the old script to blocks/head.html`,
    )
  }
  if (settings.url === undefined) {
    move.left({}, `the site's address is not in the old configuration; set "url" in ${CONFIG_FILE}`)
  }
  const ignored = ['build', String(settings.output ?? 'public'), 'preview', '.redopress'].map((name) => `/${name}/`)
  if (!old.has('.gitignore')) move.files.set('.gitignore', `${ignored.join('\n')}\n`)
  else if (!old.text('.gitignore').includes('.redopress')) {
    move.left({ file: '.gitignore' }, `it was left as it is; add ${ignored.join(', ')}`)
  }
}

export async function finish(old: OldSite, move: Move, against: string | undefined): Promise<void> {
  if (against !== undefined && !old.isFolder(relative(old.base, against))) {
    throw new UsageError(
      `redopress import: "${against}" is not a folder; build the old site with its own generator, and name the folder that it wrote`,
    )
  }
  const builtFolder = against && relative(realPath(old.base), realPath(against))
  const isOwn = old.has(CONFIG_FILE)
  if (isOwn) {
    // The site's settings stand, and so only what was seen in the built site is pinned.
    const content = layoutOf(old.base).content
    if (against !== undefined || content !== move.content) move.addresses.clear()
    move.set({ content, url: textOf(old.data(CONFIG_FILE).url)?.replace(/\/*$/, '/') })
    move.cameAlong.length = move.leftBehind.length = 0
    move.came(`${CONFIG_FILE} exists, so its settings stand`)
  } else complete(old, move, builtFolder)
  const trial = new Trial(old, [builtFolder ?? '', ...move.oldOutputs, isOwn ? layoutOf(old.base).output : '_public'])
  try {
    spareExisting(old, move)
    for (const [file, text] of move.files) trial.write(file, text)
    let errors = await settle(old, move, trial)
    if (against !== undefined) {
      await (await import('./against.ts')).learnFromBuiltSite(old, move, trial, against)
      errors = await settle(old, move, trial)
    }
    if (!isOwn) choosePostFolder(move, trial)
    reportOn(move, trial, errors)
  } finally {
    trial.remove()
  }
  if (!isOwn) move.files.set(CONFIG_FILE, formatSettings(move.settings))
  const pins = formatPins(move, old.text(PINS_FILE))
  if (move.pins.size > 0 && pins !== old.text(PINS_FILE)) move.files.set(PINS_FILE, pins)
}
