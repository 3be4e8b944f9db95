// A folder with an `_index` file gets a page at its path, with that text and its posts.
import { type Feature, lists, type Page, settingsOf, type Transforms, type Variables } from 'redopress'
import { applyCascade } from './cascade.ts'
import { folderOfList, listOf, Outline } from './outline.ts'
import { namedFolders, SECTIONS } from './setting.ts'

export const settings = { sections: SECTIONS }

export const isOn: Feature['isOn'] = (setting) => setting('sections') !== false

export const hasFolderTexts = true

const escapeGlob = (path: string): string => path.replace(/[*?[\]{}()!+@|]/g, '\\$&')

export const transforms: Transforms = {
  async frontMatter(front, job) {
    for (const { source } of front.folderTexts) await applyCascade(front, job, source)
    const named = namedFolders(await settingsOf(job)).filter((folder) => front.matches(`/${escapeGlob(folder)}/*`))
    const nearest = [...named, front.folderTexts.at(-1)?.folder ?? ''].sort((a, b) => b.length - a.length)[0]
    if (nearest) front.addTo(listOf(nearest))
  },
}

export const collections: Feature['collections'] = async (job, { code }) => {
  const [all, outline] = [await lists(job, code), await Outline.of(job, code)]
  return outline
    .all()
    .map(({ folder, url, title, source }) => ({
      kind: 'section',
      url,
      title,
      template: [`section.${folder.replaceAll('/', '.')}.liquid`, 'section'],
      posts: all.at(listOf(folder)),
      byWeight: true,
      subject: folder,
      text: source,
    }))
}

export const menu: Feature['menu'] = async ({ job, language }) => (await Outline.of(job, language)).below('')

const outlineFor = (page: Page, language = page.language): Promise<Outline> => Outline.of(page.job, language)

export const variables: Variables = {
  site: { sections: async (page) => (await outlineFor(page)).variablesBelow('', page) },
  post: {
    async section(post, page) {
      const folder = post.lists.map(folderOfList).find((each) => each !== undefined)
      return folder === undefined ? undefined : (await outlineFor(page, post.language)).variable(folder, page)
    },
  },
  global: {
    section: (page) =>
      page.kind === 'section'
        ? outlineFor(page).then((outline) => outline.variable(page.subject ?? '', page))
        : undefined,
  },
}
