// Snippets that a post calls by name, in the syntax of Hugo, Zola, Jekyll or Hexo.
import { type Feature, settingsOf, type Transforms } from 'redopress'

export const settings = {
  shortcodes: {
    type: 'string',
    enum: ['hugo', 'zola', 'liquid', 'tags'],
    description: 'The syntax in which posts call shortcodes. Without it, template syntax in a post is text.',
  },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('shortcodes') !== undefined

export const transforms: Transforms = {
  async convert(post, conversion) {
    const mayCall = post.body.includes('{{') || post.body.includes('{%')
    // Jekyll's way to keep a post's text from being run.
    if (!mayCall || post.params?.render_with_liquid === false) return conversion.next(post)
    const syntax = (await settingsOf<typeof settings>(conversion.job))('shortcodes')
    return (await import('./expand.ts')).convertWithShortcodes(post, conversion, syntax ?? '')
  },
}
