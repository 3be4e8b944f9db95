import { type Fields, isMap } from '../../base/fields/fields.ts'

export interface PluginChoice {
  /** A package, or a path from the site. */
  readonly name: string
  readonly stage: 'remark' | 'rehype'
  readonly options?: unknown
  readonly line: number
}

type Stage = PluginChoice['stage']

/** Reads `name`, `[name, options]`, `name: options` and `{name: …, options: …}`. */
function nameAndOptions(item: unknown): [name: unknown, options?: unknown] {
  if (Array.isArray(item)) return [item[0], item[1]]
  if (!isMap(item)) return [item]
  if (typeof item.name === 'string') return [item.name, item.options]
  const entries = Object.entries(item)
  return entries.length === 1 ? entries[0] : [undefined]
}

function itemsOf(value: unknown): unknown[] {
  if (value === null || value === undefined) return []
  return isMap(value) ? Object.entries(value) : [value].flat()
}

/** In a plain list, a plugin works on HTML if its name says "rehype". `remark:` and `rehype:` lists say it outright. */
export function readPlugins(fields: Fields): PluginChoice[] {
  const value = fields.data('plugins')
  const key = fields.keyOf('plugins') ?? 'plugins'
  const isGrouped = isMap(value) && Object.keys(value).every((name) => name === 'remark' || name === 'rehype')
  const groups = (isGrouped ? Object.entries(value) : [[undefined, value]]) as [Stage | undefined, unknown][]
  return groups.flatMap(([stage, items]) =>
    itemsOf(items).flatMap((item): PluginChoice[] => {
      const [name, options] = nameAndOptions(item)
      if (typeof name !== 'string') {
        return (
          fields.reject(key, 'a plugin has no name; write "- remark-emoji", or "- remark-emoji: {option: value}"') ?? []
        )
      }
      const line = Math.max(fields.lineOf(name), fields.lineOf(key))
      return [
        { name, stage: stage ?? (/rehype/i.test(name) ? 'rehype' : 'remark'), options: options ?? undefined, line },
      ]
    }),
  )
}
