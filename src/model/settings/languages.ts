import { type Data, Fields, isMap, splitWords } from '../../base/fields/fields.ts'
import { CONFIG_FILE } from './layout.ts'
import { attempt } from './setting.ts'

/** The settings that each language may have its own of. */
export const PER_LANGUAGE = ['title', 'description', 'author', 'nav', 'words', 'params'] as const

export const parseLanguage = (text: string): string =>
  /^[a-z]{2}$/.test(text) ? text : Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0]

/** Each language as it was typed, with the settings below it. Reads a list of codes too. */
export function typedLanguages(fields: Fields): [typed: string, code: string, own: Fields][] {
  const [value, withTypes] = [fields.raw('languages'), fields.data('languages')]
  const entries = isMap(value)
    ? Object.entries(value)
    : (fields.list(splitWords, 'languages') ?? []).map((code) => [code])
  const seen = new Set<string>()
  return entries.flatMap(([name, own]): [string, string, Fields][] => {
    const typed = String(name)
    const code = /^[a-z]{2,3}(?:[-_]|$)/i.test(typed) ? attempt(() => parseLanguage(typed)) : undefined
    if (!code) return fields.reject(typed, `"${typed}" is not a language; give a tag such as en or pt-BR`) ?? []
    if (seen.has(code)) return fields.reject(typed, `the language "${typed}" is listed twice; keep one`) ?? []
    if (own && !isMap(own)) {
      return fields.reject(typed, `the language "${typed}" takes a map; write it like ${typed}: {title: Notes}`) ?? []
    }
    seen.add(code)
    const block = { file: CONFIG_FILE, text: '', firstLine: fields.lineOf(typed) }
    const data = (isMap(withTypes) && withTypes[typed]) || {}
    return [[typed.replaceAll('_', '-'), code, new Fields(block, isMap(own) ? own : {}, () => data as Data)]]
  })
}

export const LANGUAGES_SETTING = {
  type: 'object',
  description: 'The languages, each with any settings of its own. The first is at the root, the others under /CODE/.',
  // Its codes are filled in by pipeline/settings/editions.ts, as what lies below them stands in for other settings.
  read: (): string[] | undefined => undefined,
  schema: {
    type: ['object', 'array'],
    items: { type: 'string' },
    additionalProperties: { type: ['object', 'null'], propertyNames: { enum: PER_LANGUAGE } },
  },
} as const
