// Random graphs and random edits, against a model that computes what each target must hold.
// MODEL_RUNS sets the number of series, and MODEL_SEED picks other ones.
import assert from 'node:assert/strict'
import { utimesSync } from 'node:fs'
import { test } from 'node:test'
import fc from 'fast-check'
import { jobsIn, Project } from '../helpers/project.js'

const SOURCES = ['s0', 's1', 'sub/s2']
const TARGETS = ['t0', 'sub/t1', 't2', 'sub/t3', 't4', 't5', 'sub/t6', 't7']

const index = (list) => fc.nat(list.length - 1)
const picks = fc.array(fc.nat(20), { maxLength: 3 })

/**
 * A rule reads `first`; then `even` or `odd`, by the sum so far; then a file that may not exist. A small modulus makes
 * rebuilds that change nothing.
 */
const anyRule = fc.record({
  first: picks,
  even: picks,
  odd: picks,
  modulus: fc.constantFrom(2, 3, 1000),
  style: fc.constantFrom('stdout', 'temp', 'stamp', 'xargs', 'background', 'stdout', 'temp', 'module'),
  readsOptional: fc.boolean(),
  isAlways: fc.constantFrom(false, false, false, false, false, true),
  failsOn: fc.constantFrom(-1, -1, -1, -1, -1, -1, 4),
})

const anyEdit = fc.oneof(
  { weight: 4, arbitrary: fc.record({ type: fc.constant('source'), at: index(SOURCES), value: fc.nat(9) }) },
  { weight: 2, arbitrary: fc.record({ type: fc.constant('rule'), at: index(TARGETS), rule: anyRule }) },
  fc.record({ type: fc.constant('optional'), value: fc.option(fc.nat(9)) }),
  fc.record({ type: fc.constant('touch'), at: index(SOURCES) }),
  fc.record({ type: fc.constant('delete'), at: index(TARGETS) }),
  fc.record({ type: fc.constant('override'), at: index(TARGETS), value: fc.integer({ min: 2000, max: 2009 }) }),
)

const anyStep = fc.record({
  edits: fc.array(anyEdit, { maxLength: 3 }),
  goals: fc.uniqueArray(fc.constantFrom(...TARGETS, 't7', 't7'), { minLength: 1, maxLength: 3 }),
  flags: fc.constantFrom([], ['-j2'], ['-j4'], ['-j8', '--shuffle'], ['-j3', '-k']),
})

/** A rule may use the sources and the targets before its own, so there is no cycle. */
function inputsOf(target, rule) {
  const allowed = [...SOURCES, ...TARGETS.slice(0, TARGETS.indexOf(target))].reverse()
  return [rule.first, rule.even, rule.odd].map((list) => list.map((pick) => allowed[pick % allowed.length]))
}

function scriptFor(target, rule) {
  const [first, even, odd] = inputsOf(target, rule).map((names) => names.join(' '))
  const declare = {
    xargs: 'echo "$@" | xargs redo-ifchange',
    background: 'for f; do redo-ifchange $f & done; wait; redo-ifchange "$@"',
  }
  const finish = { temp: 'echo $sum >"$out"', stamp: 'echo $sum; echo $sum | redo-stamp' }
  return `out=$PWD/$3; cd "$REDO_BASE"; sum=1
add() {
  ${declare[rule.style] ?? 'redo-ifchange "$@"'}
  for f; do read n <$f; sum=$((sum + n)); done
}
${rule.isAlways ? 'redo-always' : ''}
add ${first}
if [ $((sum % 2)) = 0 ]; then add ${even}; else add ${odd}; fi
${rule.readsOptional ? 'if [ -e optional ]; then add optional; else redo-ifcreate optional; fi' : ''}
[ $((sum % 7)) != ${rule.failsOn} ] || exit 1
sum=$((sum % ${rule.modulus}))
${finish[rule.style] ?? 'echo $sum'}
`
}

function moduleFor(target, rule) {
  const up = target.includes('/') ? '../' : ''
  const [first, even, odd] = inputsOf(target, rule).map((names) => JSON.stringify(names.map((name) => up + name)))
  return `export default async function (job) {
  let sum: number = 1
  const add = async (names: string[]) => {
    await job.ifchange(names)
    for (const name of names) sum += Number(await job.read(name))
  }
  if (${rule.isAlways}) job.always()
  await add(${first})
  await add(sum % 2 === 0 ? ${even} : ${odd})
  if (${rule.readsOptional} && job.exists('${up}optional')) await add(['${up}optional'])
  if (sum % 7 === ${rule.failsOn}) throw new Error('as planned')
  return (sum % ${rule.modulus}) + '\\n'
}
`
}

class Model {
  /** The numbers in the sources, and in the targets that were edited by hand. */
  fixed = new Map()
  rules = new Map()
  /** For each target that is known to be built, all that its job saw. */
  built = new Map()
  project = new Project()

  setFile(name, value) {
    if (value === null) this.fixed.delete(name)
    else this.fixed.set(name, value)
    this.project.write({ [name]: value === null ? null : `${value}\n` })
  }

  setRule(target, rule) {
    const isModule = rule.style === 'module'
    const text = (isModule ? moduleFor : scriptFor)(target, rule)
    this.rules.set(target, { ...rule, text })
    this.project.write({ [`${target}.do.ts`]: isModule ? text : null, [`${target}.do`]: isModule ? null : text })
  }

  apply({ type, at, value, rule }) {
    if (type === 'source') this.setFile(SOURCES[at], value)
    else if (type === 'rule') this.setRule(TARGETS[at], rule)
    else if (type === 'optional') this.setFile('optional', value)
    else if (type === 'touch') utimesSync(this.project.path(SOURCES[at]), new Date(), new Date())
    else {
      this.setFile(TARGETS[at], type === 'delete' ? null : value)
      this.built.delete(TARGETS[at])
    }
  }

  /**
   * A file's number, or NaN if its rule fails. Notes in `needed` each target on the way, with what its job would see.
   */
  evaluate(name, needed) {
    if (this.fixed.has(name)) return this.fixed.get(name)
    if (needed.has(name)) return needed.get(name).value
    const rule = this.rules.get(name)
    const [first, even, odd] = inputsOf(name, rule)
    const seen = [rule.text]
    let sum = 1
    const add = (names) => {
      for (const each of names) sum += seen[seen.push(this.evaluate(each, needed)) - 1]
    }
    add(first)
    if (!Number.isNaN(sum)) add(sum % 2 === 0 ? even : odd)
    if (rule.readsOptional && this.fixed.has('optional')) add(['optional'])
    const value = sum % 7 === rule.failsOn ? NaN : sum % rule.modulus
    needed.set(name, { value, seen: seen.join() })
    return value
  }

  async check({ edits, goals, flags }) {
    for (const edit of edits) this.apply(edit)
    const needed = new Map()
    const mustFail = goals.map((goal) => this.evaluate(goal, needed)).includes(NaN)
    const { status, stderr } = await this.project.run(['redo-ifchange', '-d', ...flags, ...goals])
    assert.equal(status, mustFail ? 1 : 0, stderr)
    const ran = jobsIn(stderr)
    assert.deepEqual(ran, [...new Set(ran)], 'a job ran twice')
    assert.deepEqual(
      ran.filter((name) => !needed.has(name)),
      [],
      'a job ran that nothing needs',
    )
    const isDue = (name) => this.rules.get(name).isAlways || this.built.get(name) !== needed.get(name).seen
    // Which jobs start before a failure is open.
    if (!mustFail) assert.deepEqual(ran, [...needed.keys()].filter(isDue).sort(), stderr)
    const failed = new Set(ran.filter((name) => Number.isNaN(needed.get(name).value)))
    for (const name of ran) this.built.set(name, failed.has(name) ? 'failed' : needed.get(name).seen)
    for (const name of mustFail ? ran.filter((each) => !failed.has(each)) : needed.keys()) {
      assert.equal(this.project.read(name), `${needed.get(name).value}\n`, name)
    }
    for (const [name, value] of this.fixed) {
      assert.equal(this.project.read(name), `${value}\n`, `${name} was overwritten`)
    }
    assert.deepEqual(
      this.project.files().filter((name) => name.endsWith('.tmp')),
      [],
    )
  }
}

test('after any edits, exactly the jobs that are due run, and every target is right', async (t) => {
  let steps = 0
  const rules = fc.array(anyRule, { minLength: TARGETS.length, maxLength: TARGETS.length })
  const property = fc.asyncProperty(
    rules,
    fc.array(anyStep, { minLength: 1, maxLength: 20, size: 'max' }),
    async (initial, series) => {
      const model = new Model()
      SOURCES.forEach((name, i) => model.setFile(name, i))
      TARGETS.forEach((name, i) => model.setRule(name, initial[i]))
      for (const step of series) {
        await model.check(step)
        steps++
      }
      model.project.write({ '.': null })
    },
  )
  await fc.assert(property, {
    numRuns: Number(process.env.MODEL_RUNS ?? 3),
    seed: Number(process.env.MODEL_SEED ?? 1),
    includeErrorInReport: true,
  })
  t.diagnostic(`${steps} steps`)
})
