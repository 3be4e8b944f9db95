import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'

const source = readFileSync(new URL('../../src/redo/system/tuning.ts', import.meta.url), 'utf8')
const tunings = [...source.matchAll(/set: '(.+)',\n *undo: '(.+)'/g)].map(([, set, undo]) => [set, undo])

/** Runs in a process of its own. It keeps V8's compiler and collector busy, and changes the flags under them. */
function switchWhileBusy(set, undo) {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  const kept = []
  for (let n = 0; n < 150; n++) {
    const steps = Array.from({ length: 12 }, (_, i) => `x = (x * ${n + i} + a[${i}]) | 0`).join(';')
    const hot = new Function(`const inner = (x, a) => { ${steps}; return x }
      return (a) => { let x = 0; for (let i = 0; i < 20; i++) x += inner(x, a); return { x, bytes: new ArrayBuffer(99) } }`)()
    for (let i = 0; i < 400; i++) {
      kept[(400 * n + i) % 20_000] = hot(Array(12).fill(i))
      if (i % 4 === 0) setFlagsFromString(i % 8 ? undo : set)
    }
  }
}

const skip = !process.versions.v8.startsWith('11.3.') && 'only Node 20 is tuned'

test('V8 survives a change of our flags at any moment', { skip }, () => {
  assert.equal(tunings.length, 2)
  for (const flags of tunings) {
    const { status, stderr } = spawnSync(process.execPath, ['-e', `(${switchWhileBusy})(...${JSON.stringify(flags)})`])
    assert.deepEqual([status, String(stderr)], [0, ''])
  }
})
