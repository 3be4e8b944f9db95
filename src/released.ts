// `site`: the steps that the rules of the first release name. Sites have ejected those rules, so every one stays.
// Most are now a built-in rule, found by its name.
import { builtIn } from './pipeline/settings/built-in.ts'
import type { Job } from './redo/interface/job.ts'
import { BuildError } from './redo/system/errors.ts'

const rule =
  <Result = string>(name: string | ((job: Job) => string)) =>
  async (job: Job): Promise<Result> => {
    const path = `site/${typeof name === 'string' ? name : name(job)}.do.ts`
    const run = builtIn.rules.get(path)
    if (!run) throw new BuildError({ message: `redo: this build of redopress has no rule ${path}; remove the site's` })
    return (await run(job)) as Result
  }

const callHere = (work: (text: string) => string, text: string): string => work(text)

export const site = {
  build: async (job: Job, which: 'public' | 'preview'): Promise<void> =>
    (await import('./pipeline/deploy/publish.ts')).build(job, which),
  send: async (job: Job, options?: { dryRun?: boolean }): Promise<void> =>
    (await import('./pipeline/deploy/send.ts')).send(job, options),
  originOf: async (job: Job): Promise<string> => (await import('./pipeline/deploy/publish.ts')).originOf(job),
  check: async (job: Job): Promise<void> => (await import('./pipeline/check/report.ts')).report(job),
  clean: async (job: Job): Promise<void> => (await import('./pipeline/deploy/removal.ts')).clean(job),

  /** `entries` is the text of an `.entries` target. */
  feed: (format: 'atom' | 'rss' | 'json', entries: string): Promise<string> =>
    rule(`default.${format}`)({ base: '', read: async () => entries, compute: callHere } as unknown as Job),

  config: rule('config'),
  sources: rule('sources'),
  history: rule('default.history'),
  templates: rule('templates'),
  catalog: rule('catalog'),
  plan: rule('plan'),
  routes: rule('routes'),
  published: rule('published'),
  notices: rule('notices'),
  origins: rule('origins'),
  scan: rule('default.scan'),
  checked: rule('checked'),
  list: rule(({ target }) =>
    target.endsWith('.site/lists/search.html.list') ? 'lists/search.html.list' : 'default.list',
  ),
  sitemap: rule('default.sitemap'),
  robots: rule('robots'),
  redirect: rule('default.redirect'),
  entries: rule('default.entries'),
  gemtext: rule('default.gmi'),
  imageTool: rule('sharp'),
  imageSize: rule('default.image'),
  strippedImage: rule<Uint8Array | void>('default.stripped'),
  scaledImage: rule<Uint8Array>('default.webp'),
  searchIndex: rule('search'),
  searchFile: rule<Uint8Array>('default.indexed'),
}
