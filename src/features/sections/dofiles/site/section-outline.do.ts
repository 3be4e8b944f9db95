// The _index files -> build/.site/section-outline
// A language that has posts in a section, and no text for it, borrows another's.
// @private
import { formatTable, type Job, languages, lists, posts, type PublishedPost } from 'redopress'
import { folderOfList, OUTLINE_KEYS, type Section } from '../../outline.ts'

const byWeight = (a: PublishedPost, b: PublishedPost): number =>
  (a.weight ?? Number.MAX_VALUE) - (b.weight ?? Number.MAX_VALUE) ||
  (a.title < b.title ? -1 : a.title > b.title ? 1 : 0)

export default async function sectionOutline(job: Job): Promise<string> {
  const texts = (await posts(job, { having: 'folder' })).filter(({ kind }) => kind === 'section').reverse()
  const all = await languages(job)
  const rootOf = (language: string): string => all.find(({ code }) => code === language)?.root ?? '/'
  const table = new Map<string, unknown>()
  for (const { code, root } of all) {
    const filled = (await lists(job, code)).in('sections').map(({ id }) => `${folderOfList(id)}/`)
    const chosen = new Map<string, PublishedPost>()
    for (const text of [...texts.filter(({ language }) => language === code), ...texts]) {
      const { folder = '', language } = text
      if (!chosen.has(folder) && (language === code || filled.some((each) => each.startsWith(`${folder}/`)))) {
        chosen.set(folder, text)
      }
    }
    const sorted = [...chosen].sort(([, a], [, b]) => byWeight(a, b))
    for (const [folder, { url, title, source, language, unlisted }] of sorted) {
      let parent = folder
      do parent = parent.replace(/\/?[^/]*$/, '')
      while (parent !== '' && !chosen.has(parent))
      const section: Section = { folder, url: root + url.slice(rootOf(language).length), title, source, parent }
      const below = OUTLINE_KEYS.below(root, parent)
      table.set(OUTLINE_KEYS.section(root, folder), section)
      if (!unlisted) table.set(below, [...((table.get(below) as string[] | undefined) ?? []), folder])
    }
    table.set(OUTLINE_KEYS.all(root), [...chosen.keys()].sort())
  }
  return formatTable(table)
}
