// A folder on another machine. Only rsync runs there, so a key that is restricted to it is enough.
import { mkdirSync, writeFileSync } from 'node:fs'
import { readIfPresent } from '../../redo/system/files.ts'
import { childOf } from '../../redo/system/names.ts'
import { type Destination, type Listing, TransferError } from './destination.ts'
import { foldersAbove } from './files.ts'
import { MANIFEST } from './manifest.ts'
import { type Call, refuseUnfitRsync, rsync } from './rsync-program.ts'

/** Without --times, so that a file with the same bytes keeps its mtime even when a new clone sends it. */
const SEND = ['--checksum', '--chmod=ugo=rwX']

/** As rsync itself decides: a colon before any slash. */
export const isRemote = (destination: string): boolean => /^[^/]*:/.test(destination)

interface Address {
  /** Ends in a slash. */
  readonly folder: string
  readonly options: readonly string[]
}

function parseAddress(destination: string): Address {
  const [, host = '', typed = ''] = /^(rsync:\/\/[^/]+\/|(?:[^/:[]|\[[^\]]*\])+::?)(.*)$/s.exec(destination) ?? []
  if (
    !/^(?:rsync:\/\/)?(?:\w[\w.@+-]*@)?(?:\w[\w.-]*|\[[\w:.%]+\])(?::\d+)?[:/]+$/.test(host) ||
    (typed.startsWith('//') && !host.includes('/'))
  ) {
    throw new TransferError('it is neither a folder nor an rsync destination such as user@example.org:www')
  }
  if (/[*?[\\\p{Cc}]/u.test(typed)) throw new TransferError('rsync would read *, ?, [ or \\ in its path as a pattern')
  const isDaemon = /(?:::|\/)$/.test(host)
  // A relative path starts at the home folder anyway, and "./" keeps a dash from starting an option.
  const path = isDaemon || typed.startsWith('/') || /^~[^/]/.test(typed) ? typed : `./${typed.replace(/^~\/*/, '')}`
  // Before 3.2.4, the remote shell reads the path unless -s is given. Restricted keys refuse -s, so plain paths go
  // without.
  return { folder: `${host}${path.replace(/\/*$/, '/')}`, options: /^[\w@%+=:,./~-]*$/.test(path) ? [] : ['-s'] }
}

/** A backslash escapes only in a pattern that has a wildcard. */
const patternFor = (path: string): string => `/${/[*?[]/.test(path) ? path.replace(/[*?[\\]/g, '\\$&') : path}`

const captures = (lines: readonly string[], pattern: RegExp): string[] =>
  lines.flatMap((line) => pattern.exec(line)?.[1] ?? [])

/** Sorts paths by the innermost of `links` that holds each, or '' for none, and gives them as paths from there. */
function byLink(paths: readonly string[], links: ReadonlySet<string>): Map<string, string[]> {
  const groups = new Map<string, string[]>()
  for (const path of paths) {
    const link = foldersAbove(path).find((folder) => links.has(folder)) ?? ''
    if (!groups.has(link)) groups.set(link, [])
    groups.get(link)?.push(link === '' ? path : path.slice(link.length + 1))
  }
  return groups
}

/** `scratch` is a free path for a folder, which the caller removes. */
export function rsyncDestination(from: string, destination: string, scratch: string): Destination {
  const root = parseAddress(destination)
  const empty = `${scratch}/empty`
  mkdirSync(empty, { recursive: true })
  /** rsync 3.5 writes through no link below its destination, so each link is a destination of its own. */
  const links = new Set<string>()
  const addressOf = (link: string): Address => (link === '' ? root : parseAddress(root.folder + link))
  const upload = (link: string, flags: readonly string[], source: string, call: Call): Promise<string[]> =>
    rsync([...addressOf(link).options, ...flags, '--', source, addressOf(link).folder], call)
  const download = (flags: readonly string[], call: Call): Promise<string[]> =>
    rsync([...root.options, ...flags, '--', root.folder, './'], call)
  let isMissing = false

  async function list(behind?: readonly string[]): Promise<Listing> {
    // A folder that we may not read is someone else's, and so is a file that comes and goes, or a link to no folder.
    const excuses = (complaint: string): boolean => !!behind || /opendir .* \(13\)$|has vanished/m.test(complaint)
    const flags = ['--list-only', '--recursive', '--exclude=.git/', ...(behind ? ['--from0', '--files-from=-'] : [])]
    const lines = await download(flags, { cwd: scratch, excuses, input: behind?.map((link) => `./${link}/`) })
    const found = captures(lines, /^l\S+ +\S+ \S+ \S+ (.*)$/s).filter((link) => !behind?.includes(link))
    for (const link of found) links.add(link)
    return { files: captures(lines, /^-\S+ +\S+ \S+ \S+ (.*)$/s), links: found }
  }

  /** Returns whether any of these files lies behind a link that was not known. */
  async function discoverLinks(paths: readonly string[]): Promise<boolean> {
    const folders = new Set(paths.flatMap(foldersAbove))
    const inUse = (all: Iterable<string>): string[] => [...all].filter((link) => folders.has(link))
    const known = inUse(links).length
    for (let found = inUse((await list()).links); found.length > 0;) found = inUse((await list(found)).links)
    return inUse(links).length > known
  }

  /** Adds to `sent` even what a failed transfer sent. */
  async function sendAll(paths: readonly string[], isDryRun: boolean, sent: Set<string>): Promise<void> {
    // With implied folders, rsync would delete a link or a file that stands where we need a folder.
    const flags = [...SEND, '--no-implied-dirs', '--from0', '--files-from=-', '--out-format=%i %n']
    for (const [link, names] of byLink(paths, links)) {
      const onEnd = (lines: readonly string[]): void => {
        for (const name of captures(lines, /^[<>]f\S+ (.*)$/s)) sent.add(childOf(link, name))
      }
      // A name that starts with # or ; would be a comment.
      const call = { cwd: `${from}/${link}`, input: names.map((name) => `./${name}`), onEnd }
      await upload(link, isDryRun ? [...flags, '--dry-run'] : flags, './', call)
    }
  }

  return {
    async readManifest(): Promise<string> {
      refuseUnfitRsync()
      const excuses = (complaint: string): boolean => (isMissing = / failed: .* \(2\)$/m.test(complaint))
      await download(['--dirs', `--include=/${MANIFEST}`, '--exclude=*'], { cwd: scratch, excuses })
      return readIfPresent(`${scratch}/${MANIFEST}`)?.toString() ?? ''
    },
    async writeManifest(text: string): Promise<void> {
      mkdirSync(`${scratch}/new`, { recursive: true })
      writeFileSync(`${scratch}/new/${MANIFEST}`, text)
      await upload('', SEND, MANIFEST, { cwd: `${scratch}/new` })
    },
    list,
    async remove(paths: readonly string[]): Promise<void> {
      // Mirrors an empty folder, with all but these paths excluded and so protected.
      const flags = ['--recursive', '--delete', '--from0', '--include-from=-', '--exclude=*']
      // A mount point stays when it is empty.
      const excuses = (complaint: string): boolean =>
        /\(16\)$/m.test(complaint) && !/^rsync: (?!.*rmdir.* \(16\)$)/m.test(complaint)
      for (const [link, names] of byLink(paths, links)) {
        const folders = new Set(names.flatMap(foldersAbove))
        const input = [...[...folders].map((each) => `${patternFor(each)}/`), ...names.map(patternFor)]
        await upload(link, flags, './', { cwd: empty, input, excuses })
      }
    },
    async send(paths: readonly string[], isDryRun: boolean): Promise<string[]> {
      if (isDryRun && isMissing) return [...paths]
      const sent = new Set<string>()
      try {
        await sendAll(paths, isDryRun, sent)
      } catch (error) {
        if (!(await discoverLinks(paths).catch(() => false))) throw error
        await sendAll(paths, isDryRun, sent)
      }
      return [...sent]
    },
  }
}
