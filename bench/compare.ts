// Times redopress beside Hugo and Eleventy on one blog, taking turns. docs/performance.md has the method.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { parseArgs } from 'node:util'
import { bodiesIn, makeSite } from './make-site.ts'
import { MAIN, MORE } from './scenarios.ts'
import { timeSaves } from './serve.ts'
import { addSearch, addStructure } from './structure.ts'
import { eleventy, hugo, installPacked, redopress, type Tool } from './tools.ts'

const USAGE = `usage: npm run bench -- [POSTS] [--text FOLDER] [--runs N] [--more] [--serve] [--alone] [--structure]
                        [--search] [--eleventy NODE_MODULES]

  --text       take the posts' bodies from the Markdown files of a real blog, in place of made-up ones
  --more       also a retitle, a template edit, a settings edit and a new clone
  --serve      also the time from a save to the new page
  --alone      leave out Hugo, which is otherwise taken from PATH
  --structure  first a site with taxonomies, sections, languages and the rest turned on
  --search     first a site with search turned on
  --eleventy   a folder that holds @11ty/eleventy and @11ty/eleventy-plugin-syntaxhighlight`

const flag = { type: 'boolean' } as const
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    text: { type: 'string' },
    eleventy: { type: 'string' },
    more: flag,
    serve: flag,
    alone: flag,
    structure: flag,
    search: flag,
    help: flag,
  },
})
const posts = Number(positionals[0] ?? 1000)
if (
  options.help ||
  !(posts >= 10) ||
  !(Number(options.runs) >= 1) ||
  (!options.alone && spawnSync('hugo', ['version']).error)
) {
  console.error(USAGE)
  process.exit(2)
}

// Extra certificates double Node's start-up time and are no part of any tool's work.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }
const scratch = mkdtempSync(`${tmpdir()}/redopress-bench-`)
const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0
const median = (list: number[]): number => list.toSorted((a, b) => a - b)[list.length >> 1]

function build({ name, command, folder }: Tool): { seconds: number; megabytes: number } {
  const [program, ...args] = hasGnuTime ? ['time', '-f', '%M', '-o', `${scratch}/memory`, ...command] : command
  const start = performance.now()
  const { status, stderr, error } = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8', maxBuffer: 1 << 28 })
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(`${name} failed: ${error ?? stderr}`)
  return { seconds, megabytes: hasGnuTime ? Number(readFileSync(`${scratch}/memory`, 'utf8')) / 1024 : NaN }
}

/** A tool that skipped its work would look fast. */
function check({ name, folder, output }: Tool, word: string | undefined): void {
  const root = `${folder}/${output}`
  const pages = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /(?:post|new)-\d+\/index\.html$/.test(path),
  )
  if (pages.length < posts) throw new Error(`${name} wrote ${pages.length} posts of ${posts}`)
  const changed = pages.filter((path) => /post-000007|new-/.test(path))
  if (word && !changed.some((path) => readFileSync(`${root}/${path}`, 'utf8').includes(word))) {
    throw new Error(`${name} missed a change`)
  }
}

function row(label: string, figures: number[], digits: number): void {
  const ratios = figures
    .slice(1)
    .map((peer) => (figures[0] / peer < 0.5 ? `1/${(peer / figures[0]).toFixed(1)}` : (figures[0] / peer).toFixed(2)))
  console.log(`| ${[label, ...figures.map((figure) => figure.toFixed(digits)), ...ratios].join(' | ')} |`)
}

try {
  if (!existsSync('dist')) throw new Error('run "npm run build" first')
  const bodies = options.text === undefined ? undefined : bodiesIn(options.text)
  if (bodies?.length === 0) throw new Error(`${options.text} has no .md file with a body of 500 characters or more`)
  const bin = installPacked(scratch)
  makeSite(`${scratch}/origin`, posts, bodies)
  const organised = options.structure ? [redopress(scratch, bin, 'organised')] : []
  for (const { folder } of organised) addStructure(folder)
  const searched = options.search ? [redopress(scratch, bin, 'searched')] : []
  for (const { folder } of searched) addSearch(folder)
  const tools = [
    ...organised,
    ...searched,
    redopress(scratch, bin),
    ...(options.alone ? [] : [hugo(scratch)]),
    ...(options.eleventy ? [eleventy(scratch, options.eleventy)] : []),
  ]
  const columns = [
    `${posts} posts, seconds`,
    ...tools.map(({ name }) => name),
    ...tools.slice(1).map(({ name }) => `over ${name}`),
  ]
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n\n| ${columns.join(' | ')} |\n|${'---|'.repeat(columns.length)}`,
  )
  const peaks = tools.map(() => 0)
  for (const [label, change] of Object.entries({ ...MAIN, ...(options.more && MORE) })) {
    const seconds = tools.map((): number[] => [])
    for (let run = 0; run < Number(options.runs); run++) {
      for (const [i, tool] of tools.entries()) {
        const word = change(tool, run)
        const result = build(tool)
        check(tool, word)
        seconds[i].push(result.seconds)
        peaks[i] = Math.max(peaks[i], result.megabytes)
      }
    }
    row(label, seconds.map(median), 3)
  }
  if (hasGnuTime) row('peak memory, MB', peaks, 0)
  if (options.serve) {
    const saves = await timeSaves(bin, tools[0].folder, env)
    console.log(
      `\nFrom save to new page: median ${median(saves).toFixed(3)}, slowest ${Math.max(...saves).toFixed(3)} of ${saves.length} saves`,
    )
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
