// Where we depart from GFM. Only remark-parse can be taught to, so it reads the posts to which that makes a difference.
import type { Root } from 'mdast'
import type { Extension } from 'micromark-util-types'
import type { Plugin } from 'unified'
import { cutLateLinks, endAddressesSooner, hasOverrunLink, mayOverrun } from './bare-urls.ts'
import { mayNeedCjkEmphasis } from './cjk-emphasis.ts'
import { hasTildeAsText, TILDES_AS_TEXT } from './tildes.ts'

/** `html` is what satteri made of the text. */
export const isMisread = (markdown: string, html: string): boolean =>
  hasOverrunLink(markdown, html) || (hasTildeAsText(markdown) && html.includes('<del>')) || mayNeedCjkEmphasis(markdown)

/** Saves making that HTML for most posts. */
export const mayBeMisread = (markdown: string): boolean =>
  mayOverrun(markdown) || hasTildeAsText(markdown) || mayNeedCjkEmphasis(markdown)

/** A plugin to follow remark-gfm. */
export async function departuresFromGfm(): Promise<Plugin<[], Root>> {
  const { cjkFriendlyExtension } = await import('micromark-extension-cjk-friendly')
  const { gfmStrikethroughCjkFriendly } = await import('micromark-extension-cjk-friendly-gfm-strikethrough')
  const { gfmAutolinkLiteral } = await import('micromark-extension-gfm-autolink-literal')
  return function () {
    const data = this.data() as { micromarkExtensions?: Extension[] }
    ;(data.micromarkExtensions ??= []).push(
      cjkFriendlyExtension(),
      gfmStrikethroughCjkFriendly(),
      TILDES_AS_TEXT,
      endAddressesSooner(gfmAutolinkLiteral()),
    )
    return (tree, file) => cutLateLinks(tree, String(file))
  }
}
