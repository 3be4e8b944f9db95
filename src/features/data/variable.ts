// Data as templates see it. Each member is fetched when it is read.
import type { Job, Values } from 'redopress'
import { entryKey, INDEX, keysKey, namesKey, nodeKey, type Path, VALUES } from './tables.ts'

function lazyMap(keys: () => readonly string[], get: (key: string) => unknown, has: (key: string) => boolean): object {
  const stub = { value: undefined, writable: true, enumerable: true, configurable: true }
  const isOwn = (key: string | symbol): key is string => typeof key === 'string' && has(key)
  return new Proxy(
    {},
    {
      get: (plain, key) => (isOwn(key) ? get(key) : Reflect.get(plain, key)),
      has: (_plain, key) => isOwn(key),
      ownKeys: () => [...keys()],
      getOwnPropertyDescriptor: (_plain, key) => (isOwn(key) ? stub : undefined),
    },
  )
}

function valueAt(table: Values, path: Path): unknown {
  const node = table.get(nodeKey(path))
  if (!node || 'value' in node) return node?.value
  if ('length' in node) return Array.from({ length: node.length }, (_, i) => valueAt(table, [...path, i]))
  return lazyMap(
    () => table.get(keysKey(path)) ?? [],
    (key) => valueAt(table, [...path, key]),
    (key) => table.get(nodeKey([...path, key])) !== undefined,
  )
}

async function fileAt(job: Job, file: string): Promise<unknown> {
  return valueAt(await job.values(`${VALUES}/${file}.data-values`), [])
}

export async function dataVariable(job: Job): Promise<object> {
  const index = await job.values(INDEX)
  const folderAt = (folder: string): object =>
    lazyMap(
      () => index.get(namesKey(folder)) ?? [],
      (name) => {
        const path = index.get(entryKey(folder, name)) ?? ''
        return path.endsWith('/') ? folderAt(path) : fileAt(job, path)
      },
      (name) => index.get(entryKey(folder, name)) !== undefined,
    )
  return folderAt('')
}
