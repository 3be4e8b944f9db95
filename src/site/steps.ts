// The site-wide steps that the built-in do files name. Each loads its code only when it runs.
import { PREVIEW, PUBLIC } from '../model/tree.ts'
import type { Job } from '../redo/interface/job.ts'

export * from '../pipeline/deploy/steps.ts'

export const config = async (job: Job): Promise<string> => (await import('../pipeline/settings/read.ts')).config(job)
export const sources = async (job: Job): Promise<string> =>
  (await import('../pipeline/sources/sources.ts')).sources(job)
export const history = async (job: Job): Promise<string> =>
  (await import('../pipeline/augment/history.ts')).history(job)
export const templates = async (job: Job): Promise<string> =>
  (await import('../pipeline/template/templates.ts')).templates(job)
export const catalog = async (job: Job): Promise<string> => (await import('../pipeline/plan/catalog.ts')).catalog(job)
export const plan = async (job: Job): Promise<string> => (await import('../pipeline/plan/plan.ts')).plan(job)
export const list = async (job: Job): Promise<string> => (await import('../pipeline/template/page.ts')).renderList(job)
export const sitemap = async (job: Job): Promise<string> =>
  (await import('../pipeline/template/crawlers.ts')).sitemap(job)
export const robots = async (job: Job): Promise<string> =>
  (await import('../pipeline/template/crawlers.ts')).robots(job)
export const redirect = async (job: Job): Promise<string> =>
  (await import('../pipeline/template/crawlers.ts')).redirect(job)
export const entries = async (job: Job): Promise<string> => (await import('../features/feeds/entries.ts')).entries(job)
export const gemtext = async (job: Job): Promise<string> => (await import('../features/gemini/page.ts')).gemtext(job)
export const imageTool = async (job: Job): Promise<string> =>
  (await import('../features/images/convert.ts')).imageTool(job)
export const imageSize = async (job: Job): Promise<string> =>
  (await import('../features/images/convert.ts')).imageSize(job)
export const strippedImage = async (job: Job): Promise<Uint8Array | void> =>
  (await import('../features/images/convert.ts')).strippedImage(job)
export const scaledImage = async (job: Job): Promise<Uint8Array> =>
  (await import('../features/images/convert.ts')).scaledImage(job)
export const searchIndex = async (job: Job): Promise<string> =>
  (await import('../features/search/pagefind.ts')).searchIndex(job)
export const searchFile = async (job: Job): Promise<Uint8Array> =>
  (await import('../features/search/pagefind.ts')).searchFile(job)
export const routes = async (job: Job): Promise<string> => (await import('../pipeline/plan/publish.ts')).routes(job)
export const originOf = async (job: Job): Promise<string> => (await import('../pipeline/plan/publish.ts')).originOf(job)
export const published = async (job: Job): Promise<string> =>
  (await import('../pipeline/plan/publish.ts')).published(job)
export const notices = async (job: Job): Promise<string> => (await import('../pipeline/plan/publish.ts')).notices(job)
export const origins = async (job: Job): Promise<string> => (await import('../pipeline/check/scan.ts')).origins(job)
export const scan = async (job: Job): Promise<string> => (await import('../pipeline/check/scan.ts')).scan(job)
export const checked = async (job: Job): Promise<string> => (await import('../pipeline/check/check.ts')).checked(job)
export const check = async (job: Job): Promise<void> => (await import('../pipeline/check/report.ts')).report(job)
export const clean = async (job: Job): Promise<void> => (await import('../pipeline/plan/removal.ts')).clean(job)

/** `entries` is the text of an `.entries` target. */
export async function feed(format: 'atom' | 'rss' | 'json', entries: string): Promise<string> {
  return (await import('../parallel/share.ts')).share('feed', format, entries)
}

/** Brings an output folder up to date, and repeats the warnings that still hold. */
export async function build(job: Job, which: 'public' | 'preview'): Promise<void> {
  const { site } = which === 'preview' ? PREVIEW : PUBLIC
  await job.ifchange(`${site}/published`)
  const warnings = (await job.read(`${site}/notices`)).trimEnd()
  if (warnings !== '') job.warn(warnings)
}
