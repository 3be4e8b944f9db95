// The built-in features. Each is a folder with an index.ts. Its claims are dofiles/site/redopress-NAME.claims.do.ts.
import type { Feature } from 'redopress'

export const FEATURES: Readonly<Record<string, () => Feature>> = {
  data: () => require('./data/index.ts'),
  defaults: () => require('./defaults/index.ts'),
  imported: () => require('./imported/index.ts'),
  sections: () => require('./sections/index.ts'),
  taxonomies: () => require('./taxonomies/index.ts'),
  related: () => require('./related/index.ts'),
  languages: () => require('./languages/index.ts'),
  'post-files': () => require('./post-files/index.ts'),
  lists: () => require('./lists/index.ts'),
  feeds: () => require('./feeds/index.ts'),
  sitemap: () => require('./sitemap/index.ts'),
  redirects: () => require('./redirects/index.ts'),
  search: () => require('./search/index.ts'),
  images: () => require('./images/index.ts'),
  shortcodes: () => require('./shortcodes/index.ts'),
  dialects: () => require('./dialects/index.ts'),
  'link-prefixes': () => require('./link-prefixes/index.ts'),
  assets: () => require('./assets/index.ts'),
  cards: () => require('./cards/index.ts'),
  diagrams: () => require('./diagrams/index.ts'),
  gemini: () => require('./gemini/index.ts'),
}
