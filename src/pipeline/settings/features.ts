// Loads the index files of features.
import { resolve } from 'node:path'
import { type Data, isMap } from '../../base/fields/fields.ts'
import { CONFIG_KEYS, type FeatureRef, type Stage } from '../../model/config.ts'
import type { Feature } from '../../model/feature.ts'
import { CONFIG } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { BuildError, Problem } from '../../redo/system/errors.ts'
import { realPath } from '../../redo/system/names.ts'
import { builtIn } from './built-in.ts'
import { checkShape, withCheckedTransforms } from './feature-shape.ts'

const INDEX_FILES = ['index.ts', 'index.mts', 'index.js', 'index.mjs']

type Hook = (...args: unknown[]) => unknown

/** A copy in which each function's errors name the line of the feature that threw them. */
function guarded<T>(value: T, toProblem: (error: unknown) => BuildError): T {
  if (isMap(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, guarded(each, toProblem)])) as T
  }
  if (typeof value !== 'function') return value
  const fail = (error: unknown): never => {
    throw toProblem(error)
  }
  return function (this: unknown, ...args: unknown[]): unknown {
    try {
      const result = (value as Hook).apply(this, args)
      return result instanceof Promise ? result.catch(fail) : result
    } catch (error) {
      return fail(error)
    }
  } as T
}

async function importFeature(base: string, file: string): Promise<[Feature, files: string[]]> {
  const { filesOf, importFile } = await import('../../redo/modules/loader.ts')
  const { blame } = await import('../../redo/modules/blame.ts')
  const path = realPath(resolve(base, file))
  const toProblem = (error: unknown): BuildError => blame(error, filesOf(path), base)
  const module = (await importFile(path).catch((error: unknown) => Promise.reject(toProblem(error)))) as Data
  const exported: Data = { ...module, ...(isMap(module.default) && module.default) }
  if (isMap(module.default)) delete exported.default
  // Node adds these to a CommonJS module.
  delete exported['module.exports']
  delete exported.__esModule
  return [withCheckedTransforms(guarded(exported as Feature, toProblem), file), filesOf(path)]
}

/** The features in those of these folders that have an index file. The job depends on their code. */
export async function featuresIn(
  job: Job,
  folders: readonly string[],
  notices: Problem[],
): Promise<[FeatureRef, Feature][]> {
  const found: [string, Feature][] = []
  const since = internalsOf(job).inputCount
  for (const folder of folders) {
    const file = INDEX_FILES.map((name) => `${folder}/${name}`).find((each) => job.exists(each))
    if (file === undefined) continue
    const [feature, files] = await importFeature(job.folder, file)
    await job.ifchange(files)
    ;(await import('../../redo/modules/loader.ts')).dependOnPackages(job, files)
    notices.push(...checkShape(feature, file))
    found.push([file, feature])
  }
  // One number for all, since they may share modules.
  const code = internalsOf(job).hashOfInputs(since)
  return found.map(([file, feature]) => [[file, code], feature])
}

const loaded = new WeakMap<readonly FeatureRef[], Promise<Feature[]>>()

/** Loads them once per run. To have read the list is to depend on their code. */
export function loadFeatures(job: Job, refs: readonly FeatureRef[]): Promise<Feature[]> {
  const load = async (ref: FeatureRef): Promise<Feature> =>
    typeof ref === 'string' ? builtIn.features[ref]() : (await importFeature(job.folder, ref[0]))[0]
  const loading = loaded.get(refs) ?? Promise.all(refs.map(load))
  loaded.set(refs, loading)
  return loading
}

export async function featuresFor(job: Job, stage: Stage): Promise<Feature[]> {
  const refs = (await job.value(CONFIG, CONFIG_KEYS.features(stage))) ?? []
  return refs.length > 0 ? loadFeatures(job, refs) : []
}
