// Checks site.yaml. A wrong value is noted and replaced by its default, so that one run can report bad posts too.
import { foldKey } from '../../base/fields/fields.ts'
import { GARBLED, garbledLineOf } from '../../base/text/decode.ts'
import { nearest } from '../../base/text/nearest.ts'
import { CONFIG_KEYS, type FeatureRef, type Settings, type Stage } from '../../model/config.ts'
import type { Feature } from '../../model/feature.ts'
import { NOTICES, PROBLEMS } from '../../model/keys.ts'
import { CORE_SETTINGS, type CoreSetting, readSetting } from '../../model/settings/core.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { READERS, type Setting } from '../../model/settings/setting.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { builtIn } from './built-in.ts'
import { readEditions } from './editions.ts'
import { featuresIn } from './features.ts'
import { configFields, readLayout } from './layout.ts'

type Loaded = readonly [FeatureRef, Feature]

const builtInFeatures = (): Loaded[] => Object.entries(builtIn.features).map(([name, load]) => [name, load()])

function refuseBadDeclaration(file: string, name: string, setting: Setting, taken: readonly string[]): void {
  const problem = (message: string): BuildError => new BuildError({ file, message: `the setting "${name}" ${message}` })
  if (!/^[A-Za-z][\w-]*$/.test(name) || [...taken, NOTICES, PROBLEMS].some((each) => foldKey(each) === foldKey(name))) {
    throw problem('is taken, or is not one word; give it another name')
  }
  if (!Object.hasOwn(READERS, String(setting?.type))) {
    throw problem(`has no known type; give it one of ${Object.keys(READERS).join(', ')}`)
  }
}

/** Every setting, the core's first. */
export function declaredSettings(features: readonly Loaded[] = builtInFeatures()): Record<string, CoreSetting> {
  const declared: Record<string, CoreSetting> = { ...CORE_SETTINGS }
  for (const [ref, { settings = {} }] of features) {
    for (const [name, setting] of Object.entries(settings)) {
      if (typeof ref !== 'string') refuseBadDeclaration(ref[0], name, setting, Object.keys(declared))
      declared[name] = setting
    }
  }
  return declared
}

const TAKES_PART: Record<Stage, (feature: Feature) => unknown> = {
  reading: ({ transforms }) => transforms?.frontMatter,
  converting: ({ transforms }) => transforms?.body ?? transforms?.convert ?? transforms?.html,
  collecting: ({ collections }) => collections,
  placing: ({ fileUrls }) => fileUrls,
  rendering: ({ transforms, variables, filters, menu }) => transforms?.shown ?? variables ?? filters ?? menu,
  checking: ({ check }) => check,
}

function addFeatures(table: TableWriter, on: readonly Loaded[]): void {
  const names = on.map(([ref]) => ref).filter((ref) => typeof ref === 'string')
  table.add(
    CONFIG_KEYS.builtInFeatures,
    names.filter((name) => builtIn.rules.has(`site/redopress-${name}.claims.do.ts`)),
  )
  table.add(
    CONFIG_KEYS.hasFolderTexts,
    on.some(([, feature]) => feature.hasFolderTexts),
  )
  table.add(
    CONFIG_KEYS.featureFilters,
    on.flatMap(([, { filters = {} }]) => Object.keys(filters)),
  )
  for (const [stage, takesPart] of Object.entries(TAKES_PART)) {
    table.add(
      CONFIG_KEYS.features(stage as Stage),
      on.filter(([, feature]) => takesPart(feature)).map(([ref]) => ref),
    )
  }
}

/** The table for the bytes of site.yaml. */
export async function checkSettings(job: Job, bytes: Uint8Array): Promise<string> {
  const [fields, line] = [configFields(bytes), garbledLineOf(bytes)]
  const notices: Problem[] = line ? [{ file: CONFIG_FILE, line, message: GARBLED }] : []
  const { layers, ...layout } = readLayout(fields, job.folder, job)
  // A theme has no code of its own, unless it is listed as a feature too.
  const features = [...builtInFeatures(), ...(await featuresIn(job, layers.slice(1), notices))]

  const declared = declaredSettings(features)
  const values: Record<string, unknown> = { ...layout }
  for (const [name, setting] of Object.entries(declared)) {
    values[name] ??= readSetting(fields, name, setting, { job, notices, earlier: values }) ?? setting.default
  }
  const [codes, ofEditions] = readEditions(fields, values, { job, notices })
  if (codes.length > 0) values.languages = codes
  const table = new TableWriter()
  for (const [name, value] of [...Object.entries(values), ...ofEditions]) table.add(name, value)
  const names = Object.keys(declared)
  for (const key of fields.unusedKeys()) {
    const remedy = `did you mean "${nearest(key, names)}"? Data for templates goes under "params"`
    notices.push(fields.at(key, `"${key}" is not a setting; ${remedy}`))
  }
  addFeatures(
    table,
    features
      .filter(([, feature]) => feature.isOn?.(((name: string) => values[name]) as Settings) ?? true)
      .filter(([, { needsFile }]) => needsFile === undefined || job.exists(String(needsFile))),
  )
  const lines = names.flatMap((name) =>
    fields.keyOf(name) ? [[name, fields.lineOf(fields.keyOf(name) as string)]] : [],
  )
  return table
    .add(CONFIG_KEYS.layers, layers)
    .add(CONFIG_KEYS.lines, Object.fromEntries(lines))
    .add(CONFIG_KEYS.featureSettings, names.slice(Object.keys(CORE_SETTINGS).length))
    .add(PROBLEMS, fields.problems)
    .add(NOTICES, notices)
    .toString()
}
