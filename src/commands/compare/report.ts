// A comparison as text.
import type { Comparison } from './comparison.ts'

const MAX_LISTED = 20

function section(heading: string, items: readonly (string | readonly string[])[], isWhole: boolean): string[] {
  if (items.length === 0) return []
  const listed = isWhole ? items : items.slice(0, MAX_LISTED)
  const more = listed.length < items.length ? [`and ${items.length - listed.length} more; --all lists them`] : []
  return [`${heading} (${items.length}):`, ...[...listed.flat(), ...more].map((line) => `  ${line}`), '']
}

function countsOf({ posts, texts, pictures, pages, files, feeds, ids }: Comparison): string {
  const kept = ({ count, lacking }: { count: number; lacking: readonly unknown[] }, less = 0): string =>
    `${count - less - lacking.length}/${count - less}`
  const redirected = posts.redirected.length > 0 ? ` (${posts.redirected.length} by redirect)` : ''
  return [
    `kept: post URLs ${kept(posts)}${redirected}`,
    `same text ${texts.same}/${posts.count}`,
    `pictures ${kept(pictures)}`,
    `other pages ${kept(pages)}`,
    `files ${kept(files)}`,
    `feeds ${kept(feeds)}`,
    `feed ids ${kept(ids, ids.retired)}`,
  ].join(', ')
}

export function reportOf(comparison: Comparison, isWhole: boolean): string {
  const { posts, texts, pictures, pages, files, feeds, ids, ignored } = comparison
  const gone = new Set(feeds.lacking.map(({ url }) => url))
  const sections: [string, readonly (string | readonly string[])[]][] = [
    ['Lacking posts', posts.lacking.map(({ url, source, now }) => (now ? `${url}: ${source} is now at ${now}` : url))],
    [
      'Texts that differ',
      texts.differing.map(({ url, source, after, old, new: now }) => [
        `${source} (${url}), ${after === '' ? 'at the start' : `after "${after}"`}`,
        `  old: ${old || '(the end)'}`,
        `  new: ${now || '(the end)'}`,
      ]),
    ],
    ['Pictures that no longer show', pictures.lacking.map(({ source, picture }) => `${source}: ${picture}`)],
    ['Lacking pages other than posts', pages.lacking],
    ['Lacking files', files.lacking],
    ['Lacking feeds', feeds.lacking.map(({ url, reason }) => `${url}: ${reason}`)],
    [
      'Lacking feed ids',
      ids.lacking.filter(({ feed }) => !gone.has(feed)).map(({ feed, id, reason }) => `${feed}: ${id}: ${reason}`),
    ],
    ["Not counted: the old theme's files, and the later pages of lists", isWhole ? ignored : []],
  ]
  const lines = [...sections.flatMap(([heading, items]) => section(heading, items, isWhole)), countsOf(comparison)]
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, '?')}\n`).join('')
}
