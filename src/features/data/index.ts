// `site.data`. A file is read only once a template asks for it.
import type { Variables } from 'redopress'

export const variables: Variables = {
  site: { data: async ({ job }) => (await import('./variable.ts')).dataVariable(job) },
}
