import assert from 'node:assert/strict'
import { availableParallelism } from 'node:os'
import { test } from 'node:test'
import { Build } from './support.js'

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h']
const TARGETS = NAMES.map((name) => `${name}.out`)
const onTwoCores = { skip: availableParallelism() < 2 && 'one core gets no further thread' }

/** Each call takes long enough for the second to start a thread. */
const rule = (body) => `import { isMainThread } from 'node:worker_threads'

export async function work(name: string, bytes: Uint8Array): Promise<string> {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 110)
  ${body}
}

export default (job) => job.compute(work, job.base, Buffer.from('x'))
`

test('job.compute shares calls among as many threads as -j allows, and each sees the same', onTwoCores, async () => {
  const build = new Build({ 'default.out.do.ts': rule('return `${name} ${bytes.constructor.name} ${isMainThread}`') })
  const threadsUsed = async (jobs) => {
    await build.ok(['redo', jobs, ...TARGETS])
    const results = TARGETS.map((target) => build.read(target).split(' '))
    assert.deepEqual(
      results.map(([name, type]) => [name, type]),
      NAMES.map((name) => [name, 'Uint8Array']),
    )
    return [...new Set(results.map(([, , isMain]) => (isMain === 'true' ? 'main' : 'other')))].sort()
  }
  assert.deepEqual(await threadsUsed('-j2'), ['main', 'other'])
  assert.deepEqual(await threadsUsed('-j1'), ['main'])
})

test('a call is made again on the main thread if another fails, dies or imports more', onTwoCores, async () => {
  const faults = ['throw new Error("no")', 'process.exit(1)', 'return (await import("./more.ts")).default']
  const attempt = async (fault) => {
    const build = new Build({
      'default.out.do.ts': rule(`if (!isMainThread) ${fault}\n  return name`),
      'more.ts': 'export default "a file that the job does not depend on"',
    })
    await build.ok(['redo', '-j2', ...TARGETS])
    return TARGETS.map((target) => build.read(target))
  }
  assert.deepEqual(await Promise.all(faults.map(attempt)), [NAMES, NAMES, NAMES])
})

test('of quick calls that share a message, only the one that fails is made again', onTwoCores, async () => {
  const build = new Build({
    'all.do.ts': `import { isMainThread } from 'node:worker_threads'

export function slow(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 110)
}

export function quick(number: number): string {
  if (number % 2 === 1 && !isMainThread) throw new Error('no')
  return \`\${number} \${isMainThread ? 'main' : 'other'}\`
}

export default async (job) => {
  await Promise.all([1, 2, 3, 4, 5].map(() => job.compute(slow)))
  return (await Promise.all([0, 1, 2, 3].map((number) => job.compute(quick, number)))).join()
}
`,
  })
  await build.ok(['redo', '-j2', 'all'])
  assert.equal(build.read('all'), '0 other,1 main,2 other,3 main')
})

test('job.compute reports an error at its line, and refuses a function that is not exported', async () => {
  const build = new Build({
    'default.out.do.ts': rule('throw new Error("no such luck")'),
    'hidden.do.ts': 'export default (job) => job.compute(() => "text")',
  })
  assert.match((await build.run(['redo', 'a.out'])).stderr, /default\.out\.do\.ts:5: .*no such luck/)
  assert.match(
    (await build.run(['redo', 'hidden'])).stderr,
    /hidden\.do\.ts:1: .*job\.compute; export it from this file/,
  )
})
