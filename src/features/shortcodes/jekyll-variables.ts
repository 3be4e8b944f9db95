// `site` and `page` under Jekyll's names. Each field is fetched when it is read.
import { Drop } from 'liquidjs'
import { settingsOf } from 'redopress'
import type { Expansion } from './expansion.ts'

class Fields extends Drop {
  readonly #read: (key: string) => unknown

  constructor(read: (key: string) => unknown) {
    super()
    this.#read = read
  }

  override liquidMethodMissing(key: string | number): unknown {
    return this.#read(String(key))
  }
}

const LISTS = new Set(['posts', 'pages', 'tags', 'categories', 'collections', 'related_posts', 'static_files'])
const ours = (fields: object, key: string): unknown => (fields as Drop).liquidMethodMissing(key, undefined as never)

export async function jekyllVariables({ conversion, post }: Expansion): Promise<{ site: Drop; page: Drop }> {
  const [known, setting] = [await conversion.variables(), await settingsOf(conversion.job, post.edition)]
  const site = (key: string): unknown => {
    if (key === 'url') return new URL(setting('url')).origin
    if (key === 'baseurl') return new URL(setting('url')).pathname.replace(/\/$/, '')
    // No page may depend on the clock.
    if (key === 'time') return post.modified
    if (LISTS.has(key)) {
      return conversion.job.warn(
        `${conversion.file}:1: warning: site.${key} is empty in a post's text; list posts in a template`,
      )
    }
    const params = (setting('params') ?? {}) as Record<string, unknown>
    if (key !== 'data' && Object.hasOwn(params, key)) return params[key]
    return /^(?:data|title|description|author|timezone|params)$/.test(key) ? ours(known.site, key) : undefined
  }
  const categories = Object.entries(post.lists ?? {}).flatMap(([id, name]) =>
    /^terms\/categor(?:y|ies)\//.test(id) ? [name] : [],
  )
  const own: Record<string, unknown> = {
    date: post.created,
    last_modified_at: post.modified,
    author: post.authors.length > 1 ? post.authors : post.authors[0],
    path: post.source,
    name: post.source.split('/').at(-1),
    excerpt: post.summary,
    categories,
    category: categories[0],
  }
  const page = (key: string): unknown => (Object.hasOwn(own, key) ? own[key] : ours(known.post, key))
  return { site: new Fields(site), page: new Fields(page) }
}
