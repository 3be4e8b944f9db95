// The _index files -> build/.site/section-outline
// A language that has posts in a section, and no text for it, borrows another's.
// @private
import { formatTable, type Job, languages, lists, posts, type PublishedPost, settingsOf } from 'redopress'
import { folderOfList, OUTLINE_KEYS, type Section } from '../../outline.ts'
import { namedFolders } from '../../setting.ts'

type Text = Pick<PublishedPost, 'folder' | 'url' | 'title' | 'weight' | 'unlisted'> & {
  source?: string
  language?: string
}

/** Stands in for the text of a folder that the setting names. */
function textless(folder: string): Text {
  const name = folder.slice(folder.lastIndexOf('/') + 1)
  const url = `/${folder.toLowerCase().replace(/\s+/g, '-').split('/').map(encodeURIComponent).join('/')}/`
  return { folder, url, title: name[0].toUpperCase() + name.slice(1).replace(/[-_]/g, ' ') }
}

const byWeight = (a: Text, b: Text): number =>
  (a.weight ?? Number.MAX_VALUE) - (b.weight ?? Number.MAX_VALUE) ||
  (a.title < b.title ? -1 : a.title > b.title ? 1 : 0)

export default async function sectionOutline(job: Job): Promise<string> {
  const written = (await posts(job, { having: 'folder' })).filter(({ kind }) => kind === 'section').reverse()
  const texts: Text[] = [...written, ...namedFolders(await settingsOf(job)).map(textless)]
  const all = await languages(job)
  const rootOf = (language?: string): string => all.find(({ code }) => code === language)?.root ?? '/'
  const table = new Map<string, unknown>()
  for (const { code, root } of all) {
    const filled = (await lists(job, code)).in('sections').map(({ id }) => `${folderOfList(id)}/`)
    const chosen = new Map<string, Text>()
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
      if (!unlisted) table.set(below, [...((table.get(below) as Section[] | undefined) ?? []), section])
    }
    table.set(OUTLINE_KEYS.all(root), [...chosen.keys()].sort())
  }
  return formatTable(table)
}
