import type { Collection } from 'redopress'

/** The data of a list's claim. */
export interface List extends Omit<Collection, 'url' | 'posts' | 'template'> {
  readonly template: string | readonly string[]
  /** The id of the list that it shows. */
  readonly list?: string
  readonly noindex?: boolean
  /** Which of the posts it shows, as `slice` takes that. */
  readonly slice?: readonly [start: number, end?: number]
  /** Counted from the oldest page. The front page has none. */
  readonly number?: number
  readonly newer?: string
  readonly older?: string
}

/**
 * The front page has the newest posts. The rest are numbered and sliced from the oldest, so a new post changes only the
 * last of them.
 */
export function paged(url: string, front: List, total: number, size: number, folder: string): [string, List][] {
  const count = Math.max(Math.ceil(total / size) - 1, 0)
  const urlOf = (number: number): string | undefined =>
    number > count ? url : number > 0 ? `${folder}${number}.html` : undefined
  const older = Array.from({ length: count }, (_, i): [string, List] => {
    const start = i + 1 === count ? size : -(i + 1) * size
    const slice: List['slice'] = i === 0 ? [start] : [start, -i * size]
    return [`${folder}${i + 1}.html`, { ...front, slice, number: i + 1, newer: urlOf(i + 2), older: urlOf(i) }]
  })
  return [[url, { ...front, slice: [0, size], older: urlOf(count) }], ...older]
}
