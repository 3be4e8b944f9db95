// Times this redo beside apenwarr/redo, on targets with shell do files.
//
//   node bench/redo.mjs PATH/TO/apenwarr-redo/bin [TARGETS]
//
// Run `npm run build` here first, and `./do build` there.
import { spawnSync } from 'node:child_process'
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const REPEATS = 5
const [theirBin, count = '1000'] = process.argv.slice(2)
if (!theirBin || !existsSync(join(theirBin, 'redo-ifchange')) || !(Number(count) > 0)) {
  console.error("usage: node bench/redo.mjs BIN [TARGETS], where BIN holds apenwarr's redo-ifchange")
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), 'redo-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
const ourBin = join(scratch, 'bin')
mkdirSync(ourBin)
for (const command of ['redo', 'redo-ifchange']) {
  symlinkSync(resolve(import.meta.dirname, `../dist/bin/${command}.cjs`), join(ourBin, command))
}

const names = Array.from({ length: Number(count) }, (_, i) => `file${i}`)

function makeProject() {
  const folder = mkdtempSync(join(scratch, 'project-'))
  for (const name of names) writeFileSync(join(folder, `${name}.in`), `${name}\n`)
  writeFileSync(join(folder, 'default.out.do'), 'redo-ifchange "$2.in"\ncat "$2.in"\n')
  writeFileSync(join(folder, 'all.do'), `redo-ifchange ${names.map((name) => `${name}.out`).join(' ')}\n`)
  return folder
}

/** The seconds that one `redo all` takes. Its result is checked, so a redo that does nothing cannot win. */
function time(bin, folder, jobs) {
  const started = performance.now()
  const { status, stderr } = spawnSync('redo', [`-j${jobs}`, 'all'], {
    cwd: folder,
    env: { ...process.env, PATH: `${bin}:${process.env.PATH}` },
    encoding: 'utf8',
  })
  const seconds = (performance.now() - started) / 1000
  if (status !== 0) throw new Error(`${bin}/redo failed:\n${stderr}`)
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  for (const name of names) {
    if (read(`${name}.out`) !== read(`${name}.in`)) throw new Error(`${bin}/redo left ${name}.out stale`)
  }
  return seconds
}

const medianOf = (measure) => Array.from({ length: REPEATS }, measure).sort((a, b) => a - b)[REPEATS >> 1]

const CASES = {
  cold: time,
  'no change': (...args) => medianOf(() => time(...args)),
  'one edit': (bin, folder, jobs) =>
    medianOf(() => {
      appendFileSync(join(folder, `${names[names.length >> 1]}.in`), 'more\n')
      return time(bin, folder, jobs)
    }),
}

console.log(
  `${count} targets; ${cpus().length} x ${cpus()[0].model}; Node ${process.version}. Cold is one run, the others the median of ${REPEATS}.\n`,
)
console.log('| case | jobs | redopress | apenwarr/redo | times as fast |\n|---|---|---|---|---|')
for (const jobs of [1, 2]) {
  const sides = [ourBin, resolve(theirBin)].map((bin) => [bin, makeProject(), jobs])
  for (const [name, measure] of Object.entries(CASES)) {
    const [ours, theirs] = sides.map((side) => measure(...side))
    console.log(`| ${name} | ${jobs} | ${ours.toFixed(2)} s | ${theirs.toFixed(2)} s | ${(theirs / ours).toFixed(1)} |`)
  }
}
