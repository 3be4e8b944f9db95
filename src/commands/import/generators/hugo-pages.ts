// Which files are pages to Hugo, and in which language and section.
import { posix } from 'node:path'
import { foldersAbove } from '../../../pipeline/deploy/files.ts'
import { type Data } from '../../../base/fields/fields.ts'
import { withoutExtension } from '../../../base/links/slugs.ts'
import { type Move } from '../frame/move.ts'
import { type OldPost, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import { dataOf, isoOf, keyOf } from '../frame/posts.ts'
import { type HugoPage } from './hugo-urls.ts'

export function pagesOf(
  posts: readonly OldPost[],
  config: Data,
  move: Move,
  codes: readonly string[],
  folders: ReadonlyMap<string, string>,
): HugoPage[] {
  const located = posts.map((post) => {
    const source = move.sourceOf(post.file) as string
    const [folder = '', ofFolder] =
      [...folders].sort(([a], [b]) => b.length - a.length).find(([each]) => source.startsWith(each)) ?? []
    const stem = withoutExtension(source.slice(folder.length))
    const suffix = codes.find((code) => stem.toLowerCase().endsWith(`.${code}`))
    return {
      post,
      source,
      path: suffix ? stem.slice(0, -suffix.length - 1) : stem,
      language: suffix ?? ofFolder ?? codes[0],
    }
  })
  const foldersWith = (name: string): Set<string> =>
    new Set(located.filter(({ path }) => posix.basename(path) === name).map(({ path }) => posix.dirname(path)))
  const [bundles, branches] = [foldersWith('index'), foldersWith('_index')]
  const zone = textOf(move.settings.timezone) ?? 'UTC'
  const keys = textsOf(valueAt(config, 'frontmatter', 'date') ?? ':default').flatMap((key) =>
    key === ':default' ? ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified'] : key,
  )
  return located.flatMap(({ post, source, path, language }): HugoPage[] => {
    const above = foldersAbove(path).reverse()
    const stem = path.replace(/\/index$/, '')
    if (posix.basename(path) === '_index' || above.some((folder) => bundles.has(folder) && folder !== stem)) return []
    const sections = above.filter((folder, i) => folder !== stem && (i === 0 || branches.has(folder)))
    const isInFolder = language !== codes[0] || valueAt(config, 'defaultContentLanguageInSubdir') === true
    const date = keys
      .map((key) =>
        isoOf(
          key === ':filename' ? /^\d{4}-\d\d-\d\d/.exec(posix.basename(stem))?.[0] : valueAt(dataOf(post), key),
          zone,
        ),
      )
      .find(Boolean)
    const named = keys.includes(':filename') ? /^\d{4}-\d\d-\d\d[-_ ]*(.+)/.exec(posix.basename(stem))?.[1] : undefined
    return [
      {
        post,
        source,
        stem,
        language,
        date,
        slug: keyOf(post, 'slug') ?? named,
        section: sections[0] ?? '',
        sections: sections.at(-1)?.split('/') ?? [],
        root: isInFolder ? `/${language}/` : '/',
      },
    ]
  })
}
