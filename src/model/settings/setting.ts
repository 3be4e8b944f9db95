// A setting is declared once. Its check and its entry in site.schema.json both come from that.
import { type Data, Fields, foldKey, isMap } from '../../base/fields/fields.ts'

interface ValueTypes {
  string: string
  boolean: boolean
  integer: number
  number: number
  array: readonly unknown[]
  object: Readonly<Record<string, unknown>>
}

/** The words are JSON Schema's. */
export interface Setting {
  readonly type: keyof ValueTypes
  readonly description: string
  readonly default?: unknown
  /** For a string. */
  readonly enum?: readonly string[]
  /** For a number. */
  readonly minimum?: number
  readonly maximum?: number
  /** Checks the value in place of its type's own check, and gives what jobs will see. `near` is a key on the wrong line. */
  parse?(value: unknown, refuse: (message: string, near?: string) => undefined): unknown
  /** What JSON Schema can say of the values that `parse` takes. */
  readonly schema?: object
}

export type ValueOf<S extends Setting> =
  | (S extends { read(...args: never[]): infer T } | { parse(...args: never[]): infer T }
      ? NonNullable<T>
      : ValueTypes[S['type']])
  | (S extends { default: unknown } | { isAlwaysSet: true } ? never : undefined)

export const refuse = (fields: Fields, name: string, message: string): undefined =>
  fields.reject(fields.keyOf(name) ?? name, message)

/** Reads text and passes it through `parse`, which gives nothing, or throws, for a wrong value. */
export function parsed<T>(
  parse: (text: string) => T | undefined,
  remedy: string,
): (fields: Fields, name: string) => T | undefined {
  return (fields, name) => {
    const text = fields.text(name)
    if (text === undefined) return undefined
    return attempt(() => parse(text)) ?? refuse(fields, name, `"${text}" is not a valid ${name}; ${remedy}`)
  }
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

function readNumber(fields: Fields, name: string, { type, minimum, maximum }: Setting): number | undefined {
  const spelling = type === 'integer' ? /^[-+]?\d+$/ : /^[-+]?(?:\d+\.?\d*|\.\d+)$/
  const isRight = (text: string): boolean =>
    spelling.test(text) && Number(text) >= (minimum ?? -Infinity) && Number(text) <= (maximum ?? Infinity)
  const bounds = (minimum === undefined ? '' : ` from ${minimum}`) + (maximum === undefined ? '' : ` up to ${maximum}`)
  const remedy = `give a ${type === 'integer' ? 'whole ' : ''}number${bounds}`
  return parsed((text) => (isRight(text) ? Number(text) : undefined), remedy)(fields, name)
}

function readString(fields: Fields, name: string, { enum: choices }: Setting): string | undefined {
  if (!choices) return fields.text(name)
  const choose = (text: string): string | undefined => choices.find((choice) => foldKey(choice) === foldKey(text))
  return parsed(choose, `give one of ${choices.join(', ')}`)(fields, name)
}

export function readMap(fields: Fields, name: string): Data | undefined {
  const value = fields.data(name)
  if (value === undefined || isMap(value)) return value
  return refuse(fields, name, `"${name}" must be a map; indent "key: value" lines below it`)
}

export const READERS: Record<Setting['type'], (fields: Fields, name: string, setting: Setting) => unknown> = {
  string: readString,
  boolean: (fields, name) => fields.flag(name),
  integer: readNumber,
  number: readNumber,
  array: (fields, name) => (fields.keyOf(name) ? [fields.data(name) ?? []].flat() : undefined),
  object: readMap,
}
