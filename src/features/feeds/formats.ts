// Atom, RSS and JSON Feed through `feed`, with what it gets wrong mended on the way in and out.
import { type Extension, Feed } from 'feed'
import { html, uuidFor } from 'redopress'
import type { Entry, FeedContents } from './entries.ts'
import { episodeAmong, isPlayable } from './episodes.ts'
import { episodeElements, ITUNES, showElements } from './itunes.ts'

// eslint-disable-next-line no-control-regex
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g
/** Stands for `<` in an attribute, where the library would leave it bare. No clean text holds it. */
const LESS_THAN = '\x01'

const IRI = /^[a-z][a-z\d+.-]*:[^\s<>"{}|\\^`]+$/i

const clean = (text: string): string => text.toWellFormed().replace(NOT_XML, '')
/** The library turns `&amp;` back into `&` before it escapes text. */
const asText = (text: string): string => clean(text).replaceAll('&', '&amp;')
/** It puts HTML in CDATA, and guards only the first `]]>`. */
const asHtml = (markup: string): string => clean(markup).replaceAll(']]>', ']]&gt;')
const asAttribute = (text: string): string => clean(text).replaceAll('<', LESS_THAN)

/**
 * The library copies its text at every level of nesting, so a body goes through it as its number between two marks that
 * no clean text holds.
 */
const bodyMark = (index: number): string => `\x02${index}\x02`

function withBodies(xml: string, { entries }: FeedContents): string {
  const bodies = entries.map((entry) => asHtml(entry.html) || '<p></p>')
  return `${xml}\n`
    .split('\x02')
    .map((part, i) => (i % 2 ? bodies[Number(part)] : part))
    .join('')
}

/** From the entries, never from the clock. */
const updatedOf = ({ entries }: FeedContents): Date =>
  new Date(Math.max(0, ...entries.map(({ updated }) => Date.parse(updated))))

/** Fields that the library passes through, or that replace its own. */
const extensions = (fields: object): Extension[] =>
  Object.entries(fields).map(([name, objects]) => ({ name, objects: objects as Extension['objects'] }))

function xmlFeed(contents: FeedContents, file: string, description: string | undefined): Feed {
  const { id, title, author, language, url } = contents
  return new Feed({
    id: asText(id),
    title: asText(title),
    description: description && asText(description),
    author: { name: asText(author) },
    language,
    link: url,
    feed: contents.self ?? url + file,
    updated: updatedOf(contents),
    generator: 'redopress',
  })
}

/** The library would normalise the id, and drops the types of enclosures and all but four of them. */
function atomIdAndLinks({ id, isIdExact, url, link, enclosures }: Entry): string {
  const lines = [
    `<id>${html.escape(clean(isIdExact || IRI.test(id) ? id : uuidFor(id)))}</id>`,
    ...(link ? [`<link rel="related" href="${html.escape(url)}"/>`] : []),
    ...enclosures.map(
      (file) => `<link rel="enclosure" href="${html.escape(file.url)}" type="${file.type}" length="${file.length}"/>`,
    ),
  ]
  return lines.join('\n        ')
}

export function atom(contents: FeedContents): string {
  const feed = xmlFeed(contents, 'feed.atom', contents.description)
  for (const [index, entry] of contents.entries.entries()) {
    feed.addItem({
      date: new Date(entry.updated),
      published: new Date(entry.published),
      title: asHtml(html.escape(entry.title)),
      link: entry.link ?? entry.url,
      description: entry.summary && asHtml(html.escape(entry.summary)),
      content: bodyMark(index),
      author: entry.authors.map((name) => ({ name: asText(name) })),
      category: entry.tags.map((name) => ({ name: asAttribute(name), term: asAttribute(name) })),
    })
  }
  let next = 0
  // No post can imitate the end of a title, since none holds `]]>` by now.
  const xml = feed
    .atom1()
    .replace(
      /(\]\]><\/title>\s*)<id>[^<]*<\/id>/g,
      (_, title: string) => title + atomIdAndLinks(contents.entries[next++]),
    )
  return withBodies(xml.replaceAll(LESS_THAN, '&lt;'), contents)
}

export function rss(contents: FeedContents): string {
  const feed = xmlFeed(contents, 'feed.rss', contents.description ?? contents.title)
  for (const [index, entry] of contents.entries.entries()) {
    const media = contents.podcast ? episodeAmong(entry.enclosures) : entry.enclosures.find(isPlayable)
    feed.addItem({
      date: new Date(entry.updated),
      published: new Date(entry.published),
      title: 'replaced below, since an RSS title is text',
      guid: asText(entry.id),
      link: entry.link ?? entry.url,
      description: entry.summary ? asHtml(html.escape(entry.summary)) : bodyMark(index),
      content: bodyMark(index),
      category: entry.tags.map((name) => ({ name: asText(name) })),
      enclosure: media,
      // RSS's own author element must hold an address.
      extensions: extensions({
        title: { _text: asText(entry.title) },
        'dc:creator': entry.authors.map((name) => ({ _text: asText(name) })),
        ...episodeElements(entry.episode),
      }),
    })
  }
  if (!contents.podcast) return withBodies(feed.rss2(), contents)
  for (const extension of extensions(
    showElements(contents, { asText, asAttribute: (text) => html.escape(clean(text)) }),
  )) {
    feed.addExtension(extension)
  }
  // The library's own podcast mode makes up an owner and leaves out what Apple requires.
  return withBodies(feed.rss2().replace('<rss ', `<rss ${ITUNES} `), contents)
}

const ifAny = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined)

export function json(contents: FeedContents): string {
  const { id, title, description, author, language, url, entries } = contents
  const feed = new Feed({ id, title, description, link: url, feedLinks: { json: contents.self ?? `${url}feed.json` } })
  for (const extension of extensions({
    version: 'https://jsonfeed.org/version/1.1',
    language,
    authors: [{ name: author }],
  })) {
    feed.addExtension(extension)
  }
  for (const entry of entries) {
    const authors = entry.authors.map((name) => ({ name }))
    const attachments = entry.enclosures.map((file) => ({
      url: file.url,
      mime_type: file.type,
      size_in_bytes: file.length,
    }))
    feed.addItem({
      date: new Date(entry.updated),
      published: new Date(entry.published),
      id: entry.id,
      title: entry.title,
      link: entry.url,
      description: entry.summary,
      content: entry.html,
      category: entry.tags.map((name) => ({ name })),
      extensions: extensions({ external_url: entry.link, authors: ifAny(authors), attachments: ifAny(attachments) }),
    })
  }
  return `${feed.json1()}\n`
}
