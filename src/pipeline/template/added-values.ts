// What a feature gives a template, with each post in it as templates see a post.
import { fetcherOf, lazyList } from '../plan/lazy-list.ts'
import { sourceOfPost } from '../plan/post-fields.ts'

/** Objects are wrapped and not copied, so that their getters run only when a template reads them. */
export function forTemplate(value: unknown, postAt: (source: string) => unknown): unknown {
  const wrap = (each: unknown): unknown => forTemplate(each, postAt)
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Promise) return value.then(wrap)
  const source = sourceOfPost(value)
  if (source !== undefined) return postAt(source)
  const fetcher = fetcherOf(value)
  if (fetcher) return lazyList({ slice: (start, end) => fetcher.slice(start, end).map(wrap), count: fetcher.count })
  if (Array.isArray(value)) return value.map(wrap)
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  const stub = { value: undefined, writable: true, enumerable: true, configurable: true }
  return new Proxy(
    {},
    {
      get: (_stub, name) => wrap(Reflect.get(value, name)),
      has: (_stub, name) => name in value,
      ownKeys: () => Reflect.ownKeys(value),
      getOwnPropertyDescriptor: (_stub, name) => (Object.hasOwn(value, name) ? stub : undefined),
    },
  )
}
