// site.yaml, checked and with its defaults, as jobs read it: one value per setting.
import type { Job, Key, Values } from '../redo/interface/job.ts'
import { key, member } from './keys.ts'
import { editionOf, inEdition } from './languages.ts'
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

const OWN_IN_EDITION = new Set<string>(['language', 'title', 'description', 'author', 'nav', 'words', 'params'])

export const settingsIn = (config: Values, edition = ''): Settings =>
  ((name: string) =>
    (edition !== '' && OWN_IN_EDITION.has(name) ? config.get(inEdition(edition, name)) : undefined) ??
    config.get(name)) as Settings

/** With a language, those that it has of its own take the place of the site's. */
export async function settingsOf<Own extends Declared = Record<never, Setting>>(
  job: Job,
  language?: string,
): Promise<Settings<Own>> {
  const config = await job.values(CONFIG)
  return settingsIn(config, language && editionOf(language, settingsIn(config)('languages') ?? [])) as Settings<Own>
}

/** Empty in a site of one language. */
export const languageCodesOf = async (job: Job): Promise<readonly string[]> =>
  (await settingsOf(job))('languages') ?? []

export type Stage = 'reading' | 'converting' | 'collecting' | 'placing' | 'rendering' | 'checking'

/** A feature that is on: a built-in one by name, or else its index file with a number that changes when its code does. */
export type FeatureRef = string | readonly [file: string, code: number]

/** The other values of that table. No setting can have such a name. */
export const CONFIG_KEYS = {
  layers: key<readonly string[]>('site/layers'),
  /** For a setting that can fail in a later job. */
  lines: key<Record<string, number>>('site/lines'),
  featureSettings: key<string[]>('site/featureSettings'),
  featureFilters: key<string[]>('site/featureFilters'),
  builtInFeatures: key<string[]>('site/builtInFeatures'),
  hasFolderTexts: key<boolean>('site/hasFolderTexts'),
  /** Those that take part in a stage. */
  features: (stage: Stage): Key<FeatureRef[]> => `site/${stage}`,
}

export const lineOfSetting = (job: Job, name: string): Promise<number | undefined> =>
  job.value(CONFIG, member(CONFIG_KEYS.lines, name))

export const outputOf = async (job: Job, tree: Tree): Promise<string> =>
  tree.isPreview ? PREVIEW_OUTPUT : (await settingsOf(job))('output')
