// site.yaml, checked and with its defaults, as jobs read it: one value per setting.
import type { Job } from '../redo/interface/job.ts'
import { key, member } from './keys.ts'
import type { CORE_SETTINGS } from './settings/core.ts'
import type { Setting, ValueOf } from './settings/setting.ts'
import { CONFIG, PREVIEW_OUTPUT, type Tree } from './tree.ts'

type Declared = Readonly<Record<string, Setting>>
type ValuesOf<Own extends Declared> = { readonly [Name in keyof Own]: ValueOf<Own[Name]> }

export type Config = ValuesOf<typeof CORE_SETTINGS>

/** Gives a setting, and makes the job depend on that one alone. `Own` are those that a feature declares. */
export interface Settings<Own extends Declared = Record<never, Setting>> {
  <Name extends keyof Config>(name: Name): Config[Name]
  <Name extends keyof Own>(name: Name): ValueOf<Own[Name]>
  (name: string): unknown
}

export async function settingsOf<Own extends Declared = Record<never, Setting>>(job: Job): Promise<Settings<Own>> {
  const values = await job.values(CONFIG)
  return ((name: string) => values.get(name)) as Settings<Own>
}

/** A feature that is on: a built-in one by name, or else its index file with a number that changes when its code does. */
export type FeatureRef = string | readonly [file: string, code: number]

/** The other values of that table. No setting can have such a name. */
export const CONFIG_KEYS = {
  layers: key<readonly string[]>('site/layers'),
  /** For a setting that can fail in a later job. */
  lines: key<Record<string, number>>('site/lines'),
  featureSettings: key<string[]>('site/featureSettings'),
  builtInFeatures: key<string[]>('site/builtInFeatures'),
  /** The features that take part in each stage. */
  converting: key<FeatureRef[]>('site/converting'),
  rendering: key<FeatureRef[]>('site/rendering'),
}

export const lineOfSetting = (job: Job, name: string): Promise<number | undefined> =>
  job.value(CONFIG, member(CONFIG_KEYS.lines, name))

export const outputOf = async (job: Job, tree: Tree): Promise<string> =>
  tree.isPreview ? PREVIEW_OUTPUT : (await settingsOf(job))('output')
