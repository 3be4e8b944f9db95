// Reads the output of `export -p`, the only way for a shell to tell its environment without starting a process.

const PART = /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\$'((?:[^'\\]|\\[^])*)'|\\([^])|([^\s'"\\])|(\s+)/g
const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** Undoes bash's `$'…'`, in which a character may be spelt as the octal of its bytes. */
function unescapeC(text: string): string {
  return text.replace(/((?:\\[0-7]{1,3})+)|\\([^])/g, (_, octals: string | undefined, letter: string) =>
    octals
      ? Buffer.from(
          octals
            .split('\\')
            .slice(1)
            .map((digits) => parseInt(digits, 8)),
        ).toString()
      : (ESCAPES[letter] ?? letter),
  )
}

export function parseExports(text: string): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = {}
  let word = ''
  for (const [, single, double, ansi, escaped, plain, space] of `${text}\n`.matchAll(PART) as Iterable<
    (string | undefined)[]
  >) {
    if (space === undefined) {
      word +=
        single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? (ansi === undefined ? (escaped ?? plain) : unescapeC(ansi))
      continue
    }
    const equals = word.indexOf('=')
    if (equals > 0) env[word.slice(0, equals)] = word.slice(equals + 1)
    word = ''
  }
  return env
}
