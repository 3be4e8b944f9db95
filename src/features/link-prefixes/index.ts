// Links that begin with a word of the author's own, or of an earlier generator.
import { type Feature, html, settingsOf, type Transforms } from 'redopress'

export const settings = {
  linkPrefixes: {
    type: 'object',
    description: 'What to read in place of the start of a link, such as "~pictures/": /img/.',
    schema: { additionalProperties: { type: 'string' } },
  },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('linkPrefixes') !== undefined

export const transforms: Transforms = {
  async html(markup, _post, job) {
    // Markdown encodes the signs in a link.
    const prefixes = Object.entries((await settingsOf<typeof settings>(job))('linkPrefixes') ?? {})
      .flatMap(([from, to]) => [from, encodeURI(from.toWellFormed())].map((each) => [each, String(to ?? '')]))
      .filter(([from]) => from !== '' && markup.includes(from))
    if (prefixes.length === 0) return markup
    return html.replaceLinks(markup, ({ url }) => {
      const [from, to] = prefixes.find(([each]) => url.startsWith(each)) ?? []
      return from && to + url.slice(from.length)
    })
  },
}
