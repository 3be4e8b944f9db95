// Globs count from the content folder, or from the site's root. One without a slash matches a name at any depth.
import picomatch from 'picomatch'
import { childOf, isBelow } from '../../redo/system/names.ts'

type Matcher = (path: string) => boolean

function patternOf(glob: string): string {
  const bare = glob.normalize('NFC').replace(/\/+$/, '')
  return bare.includes('/') ? bare.replace(/^\.?\//, '') : `**/${bare}`
}

function compile(globs: readonly string[], content: string): Matcher {
  const patterns = globs.map(patternOf).filter(Boolean)
  const matcherOf = (some: string[]): Matcher =>
    picomatch(
      some.flatMap((pattern) => [pattern, `${pattern}/**`]),
      { dot: true },
    )
  const [matches, fromRoot] = [patterns, patterns.filter((pattern) => pattern.startsWith(`${content}/`))].map(matcherOf)
  return (path) => matches(path.normalize('NFC')) || fromRoot(childOf(content, path).normalize('NFC'))
}

const compiled = new Map<string, Matcher>()

export function globMatcher(globs: readonly string[], content: string): Matcher {
  const key = [content, ...globs].join('\0')
  const matches = compiled.get(key) ?? compile(globs, content)
  compiled.set(key, matches)
  return matches
}

export type ListMatcher = (path: string, isFolder?: boolean) => boolean

/** `!(a|b)` is a glob in its own right. */
const TAKES_BACK = /^!(?!\()/

interface Line {
  readonly takesBack: boolean
  /** Only the path itself, and not what lies below it. */
  readonly matches: ListMatcher
  /** Whether the glob spells out a place in this folder. */
  names(folder: string): boolean
}

function lineOf(glob: string, content: string): Line {
  const takesBack = TAKES_BACK.test(glob)
  // `a/**` is what lies in `a`, and not the folder.
  const pattern = patternOf(glob.replace(TAKES_BACK, '')).replace(/(?<=[^*])\/\*\*$/, '/**/*')
  const patterns = [pattern, ...(pattern.startsWith(`${content}/`) ? [pattern.slice(content.length + 1)] : [])].filter(
    Boolean,
  )
  const matches = picomatch(patterns, { dot: true })
  const bases = patterns.map((each) => picomatch.scan(each).base)
  return {
    takesBack,
    matches: (path, isFolder) => (isFolder === true || !takesBack || !glob.endsWith('/')) && matches(path),
    names: (folder) => bases.some((base) => base === folder || isBelow(base, folder)),
  }
}

/**
 * For a list in which `!` takes back what an earlier glob matched. As in `.gitignore`, `!*.md` does not reach into a
 * folder that is matched. Unlike there, a glob that names a place in it does, and the folder itself then does not match.
 */
export function listMatcher(globs: readonly string[], content: string): ListMatcher {
  if (!globs.some((glob) => TAKES_BACK.test(glob))) {
    return globMatcher(globs, content)
  }
  const lines = globs.map((glob) => lineOf(glob, content))
  return (path, isFolder = false) => {
    const names = path.normalize('NFC').split('/')
    let match: { readonly at: number; readonly path: string } | undefined
    const counts = (line: Line, at: number): boolean =>
      !match || (at > match.at && (!line.takesBack || line.names(match.path)))
    for (let depth = 1; depth <= names.length; depth++) {
      const here = names.slice(0, depth).join('/')
      const at = lines.findLastIndex(
        (line, i) => counts(line, i) && line.matches(here, isFolder || depth < names.length),
      )
      if (at >= 0) match = lines[at].takesBack ? undefined : { at, path: here }
    }
    const mustEnter = (line: Line, at: number): boolean => line.takesBack && counts(line, at)
    return match !== undefined && !(isFolder && lines.some(mustEnter))
  }
}
