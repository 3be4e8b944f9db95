// Lists the bundled libraries, which `npm audit` cannot see, in CycloneDX as `npm sbom` writes it.
// It has no time, serial number or download address, so that every build gives the same bytes.
import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'

interface Manifest {
  readonly name: string
  readonly version: string
  readonly description?: string
  readonly license?: string
  readonly dependencies?: Record<string, string>
}

interface Lock {
  readonly packages: Partial<Record<string, { readonly version: string; readonly integrity?: string }>>
}

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, 'utf8')) as T
const manifestIn = (folder: string): Manifest => readJson(`${folder}/package.json`)
const refOf = ({ name, version }: Manifest): string => `${name}@${version}`

function componentOf(manifest: Manifest, integrity?: string): object {
  const { name, version, description, license } = manifest
  const digest = /sha512-(\S+)/.exec(integrity ?? '')?.[1]
  return {
    'bom-ref': refOf(manifest),
    type: 'library',
    name,
    version,
    scope: 'required',
    description,
    purl: `pkg:npm/${name.replace('@', '%40')}@${version}`,
    properties: [],
    externalReferences: [],
    hashes: digest && [{ alg: 'SHA-512', content: Buffer.from(digest, 'base64').toString('hex') }],
    licenses: license && [license.includes(' ') ? { expression: license } : { license: { id: license } }],
  }
}

/** The package that one in `folder` gets by this name. */
function lookUp(name: string, folder: string): string | undefined {
  const place = posix.join(folder, 'node_modules', name)
  if (existsSync(place)) return place
  return posix.dirname(folder) === folder ? undefined : lookUp(name, posix.dirname(folder))
}

export function billOfMaterials(folders: readonly string[]): string {
  const own = manifestIn('.')
  const { packages } = existsSync('package-lock.json') ? readJson<Lock>('package-lock.json') : { packages: {} }
  const byRef = new Map(folders.map((folder) => [refOf(manifestIn(folder)), folder]))
  const refs = [...byRef.keys()].sort()
  const libraries = refs.map((ref) => {
    const folder = byRef.get(ref) as string
    const manifest = manifestIn(folder)
    const locked = (packages as Lock['packages'])[folder.slice(folder.indexOf('node_modules/'))]
    const needs = Object.keys(manifest.dependencies ?? {}).flatMap((name) => lookUp(name, folder) ?? [])
    return {
      component: componentOf(manifest, locked?.version === manifest.version ? locked.integrity : undefined),
      edges: { ref, dependsOn: needs.map((each) => refOf(manifestIn(each))).filter((each) => byRef.has(each)) },
    }
  })
  const bill = {
    $schema: 'http://cyclonedx.org/schema/bom-1.5.schema.json',
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata: { lifecycles: [{ phase: 'build' }], component: componentOf(own) },
    components: libraries.map(({ component }) => component),
    dependencies: [{ ref: refOf(own), dependsOn: refs }, ...libraries.map(({ edges }) => edges)],
  }
  return `${JSON.stringify(bill, null, 2)}\n`
}
