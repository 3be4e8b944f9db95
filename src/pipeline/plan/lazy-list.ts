// An array that fetches only what is read of it, so that a job which shows the newest five depends on those five.

/** After this many posts, a job depends on whole lists. An edge for each post would slow every later run. */
export const FEW_POSTS = 100

export interface Fetcher<T> {
  slice(start?: number, end?: number): T[]
  count(): number
}

const fetchers = new WeakMap<object, Fetcher<unknown>>()

/** For a lazy list that nothing has changed. */
export const fetcherOf = (list: unknown): Fetcher<unknown> | undefined => fetchers.get(list as object)

const indexIn = (name: string | symbol): number | undefined =>
  typeof name === 'string' && /^\d+$/.test(name) ? Number(name) : undefined

/** `slice`, `at`, `length`, an index and a loop that stops early fetch what they give. Anything else fetches all. */
export function lazyList<T>(fetcher: Fetcher<T>): T[] {
  const list: T[] = []
  let isWhole = false
  const whole = (): T[] => {
    if (!isWhole) for (const item of fetcher.slice()) list.push(item)
    isWhole = true
    fetchers.delete(proxy)
    return list
  }
  const at = (index: number): T | undefined =>
    isWhole || index >= FEW_POSTS ? whole().at(index) : fetcher.slice(index, index === -1 ? undefined : index + 1)[0]
  function* items(): Generator<T> {
    for (let i = 0, item; (item = at(i)) !== undefined; i++) yield item
  }
  const partial = new Map<string | symbol, unknown>([
    ['slice', fetcher.slice],
    ['at', at],
    [Symbol.iterator, items],
  ])
  const proxy: T[] = new Proxy(list, {
    get(_list, name): unknown {
      if (isWhole) return Reflect.get(list, name)
      const index = indexIn(name)
      if (index !== undefined) return at(index)
      if (name === 'length') return fetcher.count()
      return partial.get(name) ?? Reflect.get(Object.hasOwn(Array.prototype, name) ? whole() : list, name)
    },
    has: (_list, name) => name in (indexIn(name) === undefined ? list : whole()),
    ownKeys: () => Reflect.ownKeys(whole()),
    getOwnPropertyDescriptor(_list, name): PropertyDescriptor | undefined {
      const index = isWhole ? undefined : indexIn(name)
      const value = index === undefined ? undefined : at(index)
      return value === undefined || isWhole
        ? Reflect.getOwnPropertyDescriptor(list, name)
        : { value, writable: true, enumerable: true, configurable: true }
    },
    set: (_list, name, value) => Reflect.set(whole(), name, value),
  })
  fetchers.set(proxy, fetcher)
  return proxy
}
