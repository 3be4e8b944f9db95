// The entries of an Atom, RSS or JSON feed. Old feeds are often ill-formed, so the parser is a lenient one.
import { Parser } from 'htmlparser2'

export interface Entry {
  /** What a reader knows it by: its id, or else its link. */
  readonly id: string
  readonly link: string
  readonly title: string
}

export interface Feed {
  readonly format: 'atom' | 'rss' | 'json'
  readonly entries: readonly Entry[]
}

const ROOT = /^\s*(?:<\?[^>]*>\s*|<!--(?:(?!-->)[^])*-->\s*|<!DOCTYPE[^>]*>\s*)*<(feed|rss|rdf:RDF)[\s>]/

function jsonFeed(text: string): Feed | undefined {
  try {
    const { version, items } = JSON.parse(text) as { version: string; items: Record<string, unknown>[] }
    const entries = items.map(({ id, url = '', title = '' }) => ({
      id: String(id ?? url),
      link: String(url),
      title: String(title),
    }))
    return version.includes('jsonfeed.org') ? { format: 'json', entries } : undefined
  } catch {
    return undefined
  }
}

function xmlEntries(text: string): Entry[] {
  const [entries, open]: [Entry[], string[]] = [[], []]
  let fields: Record<string, string> = {}
  const isEntry = (name?: string): boolean => name === 'entry' || name === 'item'
  const parser = new Parser(
    {
      onopentag(name, { href, rel = 'alternate' }): void {
        if (isEntry(name)) fields = {}
        if (isEntry(open.at(-1)) && name === 'link' && href && rel === 'alternate') fields.href ??= href
        open.push(name)
      },
      ontext(part): void {
        if (isEntry(open.at(-2))) fields[open[open.length - 1]] = (fields[open[open.length - 1]] ?? '') + part
      },
      onclosetag(name): void {
        open.pop()
        if (!isEntry(name)) return
        const link = (fields.href ?? fields.link ?? '').trim()
        entries.push({ id: (fields.id ?? fields.guid)?.trim() || link, link, title: fields.title?.trim() ?? '' })
      },
    },
    { xmlMode: true },
  )
  parser.end(text)
  return entries
}

/** Nothing if the text is not a feed. */
export function readFeed(text: string): Feed | undefined {
  if (/^\s*\{/.test(text)) return text.includes('jsonfeed.org') ? jsonFeed(text) : undefined
  const root = ROOT.exec(text.slice(0, 4096))?.[1]
  return root === undefined ? undefined : { format: root === 'feed' ? 'atom' : 'rss', entries: xmlEntries(text) }
}
