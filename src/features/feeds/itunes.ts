// The elements that make an RSS feed a podcast, as `feed` takes them.
import type { FeedContents } from './entries.ts'
import type { Episode } from './episodes.ts'

export const ITUNES = 'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"'

interface Escapes {
  asText(text: string): string
  asAttribute(text: string): string
}

const elements = (fields: object): object =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[`itunes:${name}`, value]])),
  )

export function showElements({ podcast, author }: FeedContents, { asText, asAttribute }: Escapes): object {
  const { image, category: [category, subcategory] = [], explicit, email, type } = podcast ?? {}
  const text = (value?: string): object | undefined => (value === undefined ? undefined : { _text: asText(value) })
  const named = (name?: string): object | undefined => (name ? { _attributes: { text: asAttribute(name) } } : undefined)
  return elements({
    author: text(author),
    image: image && { _attributes: { href: asAttribute(image) } },
    category: category && { ...named(category), ...elements({ category: named(subcategory) }) },
    explicit: text(String(explicit)),
    type: text(type?.toLowerCase()),
    owner: email && elements({ name: text(author), email: text(email) }),
  })
}

export const episodeElements = (episode: Episode = {}): object =>
  elements(Object.fromEntries(Object.entries(episode).map(([name, value]) => [name, { _text: String(value) }])))
