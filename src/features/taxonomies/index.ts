// Any key of front matter can group posts as tags do. `series` also puts each group's posts in order.
import { type Collection, type Feature, lists, settingsOf, type Transforms, type Variables } from 'redopress'
import { TAXONOMIES, taxonomiesIn, titleOf, urlOfIndex, urlOfTerm } from './setting.ts'
import { Terms } from './terms.ts'

export const settings = { taxonomies: TAXONOMIES }

export const isOn: Feature['isOn'] = (setting) => taxonomiesIn(setting).length > 0

export const transforms: Transforms = {
  async frontMatter(front, job) {
    for (const { name, folder } of taxonomiesIn(await settingsOf(job))) front.groupBy(name, folder)
  },
}

export const collections: Feature['collections'] = async (job, { code, root }) => {
  const [all, setting] = [await lists(job, code), await settingsOf(job, code)]
  return taxonomiesIn(setting).flatMap((taxonomy): Collection[] => {
    const { name, folder } = taxonomy
    // Hugo's sites list tags among their taxonomies. At `tagPath`, those pages are there already.
    const isTagPath =
      name === 'tags' && taxonomy.pattern === `/${setting('tagPath').replace('{tag}', '{term}')}/`.replace(/\/+/g, '/')
    const terms = (isTagPath ? [] : all.in(folder)).map((term) => ({
      kind: 'term',
      url: urlOfTerm(taxonomy, term.slug, root),
      title: term.name,
      template: [`${name}.${term.slug}`, name, term.slug].map((part) => `term.${part}.liquid`).concat('term'),
      posts: term,
    }))
    const template = [`taxonomy.${name}.liquid`, 'taxonomy']
    const title = titleOf(name, setting)
    return [{ kind: 'taxonomy', url: urlOfIndex(taxonomy, root), title, template, subject: name }, ...terms]
  })
}

export const menu: Feature['menu'] = ({ setting, root }) =>
  taxonomiesIn(setting).map((taxonomy) => ({ title: titleOf(taxonomy.name, setting), url: urlOfIndex(taxonomy, root) }))

export const variables: Variables = {
  site: { taxonomies: async (page) => (await Terms.of(page)).byTaxonomy() },
  post: {
    terms: async (post, page) => (await Terms.of(page, post.language)).byTaxonomy(post),
    series: async (post, page) => (await Terms.of(page, post.language)).seriesOf(post),
  },
  global: {
    term: (page) => (page.kind === 'term' ? Terms.of(page).then((terms) => terms.at(page.list ?? '')) : undefined),
    taxonomy: (page) =>
      page.kind === 'taxonomy' ? Terms.of(page).then((terms) => terms.taxonomy(page.subject ?? '')) : undefined,
  },
}
