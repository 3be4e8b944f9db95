// Globs count from the content folder, or from the site's root. One without a slash matches a name at any depth.
import picomatch from 'picomatch'
import { childOf } from '../../redo/system/names.ts'

type Matcher = (path: string) => boolean

function compile(globs: readonly string[], content: string): Matcher {
  const patterns = globs
    .map((glob) => glob.normalize('NFC').replace(/\/+$/, ''))
    .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`))
    .filter(Boolean)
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
