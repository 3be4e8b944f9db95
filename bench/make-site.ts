// A seeded blog with a Git history. Posts are about 3 KB of Markdown with one to three of 40 tags,
// 250 to a folder. One in four has a code block, one in ten a table. Each is added in a commit of
// its own by one of five authors; one in five is edited in a later commit.
// Made-up posts are plainer than real ones, so the bodies can be those of a real blog, each under a paragraph of its own.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'

export const CONFIG = 'title: Benchmark\nurl: https://example.org/\npermalink: /posts/{slug}/\n'

export const pathOf = (n: number): string => `content/part-${Math.floor(n / 250)}/post-${String(n).padStart(6, '0')}.md`

let seed = 1
const random = (): number => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32
const below = (n: number): number => Math.floor(random() * n)
const times = <T>(n: number, make: () => T): T[] => Array.from({ length: n }, make)

const SYLLABLES = 'ba co di fe gu ha ji ko lu me na po qui ra so tu ve wi xa yo zu an en in or us'.split(' ')
const WORDS = times(4000, () => times(1 + below(4), () => SYLLABLES[below(SYLLABLES.length)]).join(''))
const word = (): string => WORDS[Math.floor(random() ** 2 * WORDS.length)]
const phrase = (n: number): string => times(n, word).join(' ')
const capital = (text: string): string => text[0].toUpperCase() + text.slice(1)
const INLINES = [
  () => `*${phrase(2)}*`,
  () => `**${phrase(2)}**`,
  () => `\`${word()}()\``,
  () => `[${phrase(2)}](https://example.org/${word()})`,
]
const sentence = (): string =>
  `${capital(phrase(5 + below(9)))}${below(3) ? '' : ` ${INLINES[below(4)]()} ${phrase(3)}`}.`
const paragraph = (): string => times(3 + below(4), sentence).join(' ')
const code = (): string =>
  ['```js', ...times(8, () => `const ${word()}_${below(99)} = ${word()}("${word()}", ${below(999)})`), '```'].join('\n')
const table = (): string =>
  ['| a | b | c |', '|---|---|---|', ...times(5, () => `| ${word()} | ${word()} | ${below(999)} |`)].join('\n')
const section = (): string =>
  [`## ${capital(phrase(3))}`, paragraph(), paragraph(), times(3, () => `- ${sentence()}`).join('\n')].join('\n\n')

/** The bodies of the Markdown files below a folder. Those with template syntax would be read differently by each tool. */
export const bodiesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md'))
    .sort()
    .map((path) => readFileSync(`${folder}/${path}`, 'utf8'))
    .map((text) => text.replace(/^(---|\+\+\+)\r?\n[^]*?\n\1\r?\n/, '').trim())
    .filter((body) => body.length >= 500 && !/\{[{%]/.test(body))

function post(n: number, bodies: readonly string[] | undefined): string {
  const tags = new Set(times(1 + below(3), () => `topic-${Math.floor(random() ** 2 * 40)}`))
  const blocks = bodies
    ? [paragraph(), bodies[n % bodies.length]]
    : [paragraph(), ...times(3, section), n % 4 === 0 && code(), n % 10 === 0 && table()]
  return `---\ntitle: ${capital(phrase(4))} ${n}\ntags: [${[...tags].join(', ')}]\n---\n\n${blocks.filter(Boolean).join('\n\n')}\n`
}

export function git(folder: string, args: string[], input?: Buffer): void {
  execFileSync('git', ['-C', folder, '-c', 'user.name=Bench', '-c', 'user.email=bench@example.org', ...args], { input })
}

export function makeSite(folder: string, count: number, bodies?: readonly string[]): void {
  const stream: Buffer[] = []
  let clock = Date.UTC(2010, 0, 1) / 1000
  const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`
  const commit = (message: string, path: string, text: string): void => {
    const who = below(5)
    const person = `Author ${who} <author${who}@example.org> ${(clock += Math.floor(3e8 / count))} +0000`
    stream.push(
      Buffer.from(
        `commit refs/heads/main\nauthor ${person}\ncommitter ${person}\n${data(message)}M 100644 inline ${path}\n${data(text)}`,
      ),
    )
  }
  const texts: string[] = []
  commit('Configure the site', 'site.yaml', CONFIG)
  for (let n = 0; n < count; n++) {
    commit(`Add post ${n}`, pathOf(n), (texts[n] = post(n, bodies)))
    if (n % 5 !== 4) continue
    const old = Math.max(0, n - below(50))
    commit(`Edit post ${old}`, pathOf(old), (texts[old] += `\n${paragraph()}\n`))
  }
  mkdirSync(folder, { recursive: true })
  git(folder, ['init', '-q', '-b', 'main'])
  git(folder, ['fast-import', '--quiet'], Buffer.concat(stream))
  git(folder, ['reset', '-q', '--hard'])
}
