// Small blogs as other generators would have them.
import { Site } from '../helpers/site.js'
import { temporaryFolder } from '../helpers/project.js'

export const yamlPost = (front, body = 'Some text.') => `---\n${front}\n---\n${body}\n`

export async function oldBlog(files) {
  const site = new Site(temporaryFolder())
  await site.git('init', '-q')
  await site.commit(files)
  return site
}

/** Imports and builds, and gives the report. */
export async function moveIn(site, ...args) {
  const { stdout } = await site.ok(['redopress', 'import', ...args])
  await site.ok(['redo'])
  return stdout
}

export const idsIn = (site, feed) =>
  [...site.read(`public/${feed}`).matchAll(/<(?:entry|item)>[^]*?<(?:id|guid)[^>]*>([^<]*)/g)].map(([, id]) => id)

export const textOf = (site, page) => site.texts(page, 'article').join(' ').replace(/\s+/g, ' ')

export const page = (title, body) =>
  `<html><head><title>${title} | Old</title></head><body><header>Old blog</header><main><h1>${title}</h1><div class="post">${body}</div></main></body></html>`
