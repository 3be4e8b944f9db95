import { type Data, Fields } from '../../base/fields/fields.ts'
import { inEdition } from '../../model/languages.ts'
import { CORE_SETTINGS, readSetting, type Surroundings } from '../../model/settings/core.ts'
import { PER_LANGUAGE, typedLanguages } from '../../model/settings/languages.ts'

/**
 * Gives the settings of each language after the first, under the names by which jobs find them. Those of the first are
 * put into `values`.
 */
export function readEditions(
  fields: Fields,
  values: Record<string, unknown>,
  around: Omit<Surroundings, 'earlier'>,
): [codes: string[], own: Map<string, unknown>] {
  const languages = typedLanguages(fields)
  const own = new Map<string, unknown>()
  const shared = { ...values }
  for (const [i, [edition, code, ownFields]] of languages.entries()) {
    const set = (name: string, value: unknown): unknown =>
      i === 0 ? (values[name] = value) : own.set(inEdition(edition, name), value)
    set('language', code)
    for (const name of PER_LANGUAGE) {
      const isSet = ownFields.keyOf(name) !== undefined
      // The site's own words are in its first language.
      const from = isSet || (name === 'words' && i > 0) ? ownFields : name === 'words' ? fields : undefined
      const value = from && readSetting(from, name, CORE_SETTINGS[name], { ...around, earlier: { language: code } })
      if (value !== undefined) set(name, name === 'params' ? { ...(shared.params as Data), ...(value as Data) } : value)
    }
    for (const key of ownFields.unusedKeys()) {
      around.notices.push(
        ownFields.at(key, `a language has no setting "${key}"; it may have ${PER_LANGUAGE.join(', ')}`),
      )
    }
    fields.problems.push(...ownFields.problems)
  }
  return [languages.map(([edition]) => edition), own]
}
