// The built-in features. Each is a folder with an index.ts, and a rule dofiles/site/redopress-NAME.claims.do.ts.
import type { Feature } from 'redopress'

export const FEATURES: Readonly<Record<string, () => Feature>> = {
  lists: () => require('./lists/index.ts'),
  feeds: () => require('./feeds/index.ts'),
  sitemap: () => require('./sitemap/index.ts'),
  redirects: () => require('./redirects/index.ts'),
  search: () => require('./search/index.ts'),
  images: () => require('./images/index.ts'),
  gemini: () => require('./gemini/index.ts'),
}
