// Whether a post's metadata withholds it. In doubt it does, with a warning.
import { type Fields, isMap } from '../../base/fields/fields.ts'

/** Keys that redopress does not read, with the value that suggests a draft. */
const HINTS = [
  ...['drafts', 'isDraft', 'darft', 'unpublished', 'private'].map((name) => [name, /^(?:true|yes|on|1)$/i] as const),
  ...['publish', 'isPublished'].map((name) => [name, /^(?:false|no|off|0)$/i] as const),
]

/** A line added at the end of TOML falls into the last table. */
const TABLES = ['extra', 'params', 'taxonomies']

export function readDraft(fields: Fields, warnings: string[]): boolean {
  const doubt = (name: string, why: string, remedy: string): true => {
    warnings.push(`${fields.lineOf(name)}: ${why}, so the post is withheld to be safe; ${remedy}`)
    return true
  }
  const withholds = (name: string, when: boolean): boolean | undefined => {
    const value = fields.yesOrNo(name)
    if (typeof value === 'string') {
      return doubt(fields.keyOf(name) ?? name, `"${name}" is "${value.slice(0, 100)}"`, 'write true or false')
    }
    return value === undefined ? undefined : value === when
  }
  const answers = [withholds('draft', true), withholds('published', false)]
  if (answers.some((answer) => answer !== undefined)) return answers.includes(true)

  const says = (value: unknown, pattern: RegExp): boolean => typeof value !== 'object' && pattern.test(String(value))
  // Pelican's and WordPress's way.
  if (says(fields.peek('status'), /^(?:draft|private)$/i)) return true
  const remedy = 'set "draft" to true or false'
  const hint = HINTS.find(([name, pattern]) => says(fields.peek(name), pattern))?.[0]
  if (hint) return doubt(hint, `"${hint}" suggests a draft`, remedy)
  const table = TABLES.find((name) => [fields.peek(name)].some((value) => isMap(value) && says(value.draft, /^true$/i)))
  return table !== undefined && doubt('draft', `"draft" is set inside "${table}"`, `${remedy} at the top level`)
}
