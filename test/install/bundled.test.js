// The list of the libraries that are bundled into dist/.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Project, ROOT } from '../helpers/project.js'

const root = new Project({}, ROOT)
const text = root.read('dist/sbom.cdx.json')
const bill = JSON.parse(text)

test('each component is as npm sbom describes it', async () => {
  const { stdout } = await root.ok(['npm', 'sbom', '--sbom-format=cyclonedx', '--package-lock-only', '--offline'])
  const npm = JSON.parse(stdout)
  assert.deepEqual([bill.$schema, bill.bomFormat, bill.specVersion], [npm.$schema, npm.bomFormat, npm.specVersion])
  const facts = ({ type, name, version, purl, hashes, licenses }) => ({ type, name, version, purl, hashes, licenses })
  const described = new Map(npm.components.map((component) => [component['bom-ref'], component]))
  const needs = new Map(npm.dependencies.map(({ ref, dependsOn }) => [ref, dependsOn]))
  for (const component of bill.components) {
    assert.deepEqual(facts(component), facts(described.get(component['bom-ref'])))
  }
  for (const { ref, dependsOn } of bill.dependencies.slice(1)) {
    for (const needed of dependsOn) assert.ok(needs.get(ref).includes(needed), `${ref} needs ${needed}`)
  }
})

test('it lists what is bundled and nothing else, and tells nothing of this machine', () => {
  const names = bill.components.map(({ name }) => name)
  const among = (...candidates) => candidates.filter((name) => names.includes(name))
  const bundled = ['js-yaml', 'liquidjs', 'micromark', 'parse5', 'refractor', 'satteri']
  assert.deepEqual(among(...bundled, 'esbuild', 'eslint', 'oxc-transform', 'sharp', '@types/hast'), bundled)
  const licensed = root.read('dist/THIRD-PARTY-NOTICES.txt').matchAll(/(?:^|-{72}\n\n)(\S+) (\S+) \(/g)
  assert.deepEqual(
    new Set(bill.components.map((component) => component['bom-ref'])),
    new Set([...licensed].map(([, name, version]) => `${name}@${version}`)),
  )
  assert.doesNotMatch(text, /node_modules|\.tgz|timestamp|serialNumber/)
  assert.ok(!text.includes(ROOT))
})
