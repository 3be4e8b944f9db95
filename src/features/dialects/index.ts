// The flavors and switches of the `markdown` setting. They work before and after the converter, so they serve both
// parsers, and a post that uses none of them pays for a few searches.
import { type Feature, settingsOf, type Transforms } from 'redopress'

/** A site that says nothing of its Markdown keeps the text that it had. */
export const isOn: Feature['isOn'] = (setting) =>
  setting('markdown').isGiven === true || setting('shortcodes') !== undefined

export const transforms: Transforms = {
  async convert(post, conversion) {
    if (post.type !== 'text/markdown') return conversion.next(post)
    return (await import('./convert.ts')).convertDialect(post, conversion, await settingsOf(conversion.job))
  },
}
