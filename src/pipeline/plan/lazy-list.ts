// An array that fetches only what is read of it, so that a job which shows the newest five depends on those five.
import { FEW_POSTS } from './post-fields.ts'

export type Slice<T> = (start?: number, end?: number) => T[]

/** `slice`, `at`, an index and a loop that stops early fetch what they give. Anything else fetches all. */
export function lazyList<T>(slice: Slice<T>): T[] {
  const list: T[] = []
  let isWhole = false
  const whole = (): T[] => {
    if (!isWhole) for (const item of slice()) list.push(item)
    isWhole = true
    return list
  }
  const at = (index: number): T | undefined => slice(index, index === -1 ? undefined : index + 1)[0]
  function* items(): Generator<T> {
    for (let i = 0, item; (item = isWhole || i >= FEW_POSTS ? whole()[i] : at(i)) !== undefined; i++) yield item
  }
  const partial = new Map<string | symbol, unknown>([
    ['slice', slice],
    ['at', at],
    [Symbol.iterator, items],
    // `await` asks.
    ['then', undefined],
  ])
  return new Proxy(list, {
    get(_list, name): unknown {
      if (!isWhole && partial.has(name)) return partial.get(name)
      const index = !isWhole && typeof name === 'string' && /^\d+$/.test(name) ? Number(name) : Infinity
      return index < FEW_POSTS ? at(index) : Reflect.get(whole(), name)
    },
    has: (_list, name) => name in whole(),
    ownKeys: () => Reflect.ownKeys(whole()),
    getOwnPropertyDescriptor: (_list, name) => Reflect.getOwnPropertyDescriptor(whole(), name),
  })
}
