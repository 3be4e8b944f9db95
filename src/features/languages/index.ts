// What templates know of a site's languages and of a post's translations.
import { type Feature, languages, type Page, type Variables } from 'redopress'

export const isOn: Feature['isOn'] = (setting) => setting('languages') !== undefined

const names = new Map<string, string>()

/** What the language's own speakers call it. */
function nameOf(code: string): string {
  if (!names.has(code)) {
    const name = new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code) ?? code
    names.set(code, name[0].toLocaleUpperCase(code) + name.slice(1))
  }
  return names.get(code) as string
}

const versionAt = (page: Page, language: string, url: string): object => ({
  language,
  name: nameOf(language),
  url: page.link(url),
  permalink: page.setting('url') + url.slice(1),
  current: page.language === language,
  toString: () => language,
})

/** The lists that every language has. */
const EVERYWHERE = /^(?:archive\.html|tags\.html|search\.html|)$/

export const variables: Variables = {
  site: {
    async languages(page) {
      return (await languages(page.job)).map(({ code, root }) => versionAt(page, code, root))
    },
  },
  page: {
    /** This page in each language that has it, its own too. */
    async versions(page) {
      const { post, url, root } = page
      const path = url.slice(root.length)
      const urls = new Map([[page.language, post?.url ?? url]])
      for (const other of post?.translations ?? []) urls.set(other.language, other.url)
      return (await languages(page.job)).flatMap(({ code, root: otherRoot }) => {
        const there = !post && EVERYWHERE.test(path) ? otherRoot + path : urls.get(code)
        return there === undefined ? [] : [versionAt(page, code, there)]
      })
    },
  },
  post: {
    language: (post) => post.language,
    translations: (post, page) =>
      post.translations.map((other) =>
        Object.assign(versionAt(page, other.language, other.url), { title: other.title }),
      ),
  },
}
