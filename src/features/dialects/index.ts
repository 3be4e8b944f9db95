// The flavors and switches of the `markdown` setting. They work before and after the converter, so they serve both
// parsers, and a post that uses none of them pays for a few searches.
import { type Feature, settingsOf, type Transforms, type Variables } from 'redopress'

/** A site that says nothing of its Markdown keeps the text that it had. */
export const isOn: Feature['isOn'] = (setting) =>
  setting('markdown').isGiven === true || setting('shortcodes') !== undefined

/** A theme can tell by this that posts may hold callouts, titled code and the like. */
export const variables: Variables = { site: { flavor: ({ setting }) => setting('markdown').flavor } }

export const transforms: Transforms = {
  async convert(post, conversion) {
    if (post.type !== 'text/markdown') return conversion.next(post)
    return (await import('./convert.ts')).convertDialect(post, conversion, await settingsOf(conversion.job))
  },
}
