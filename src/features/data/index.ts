// `site.data`. A file is read only once a template asks for it.
import type { Variables } from 'redopress'

export const settings = {
  dataFolder: { type: 'string', default: 'data', description: 'The folder that site.data is read from.' },
} as const

export const variables: Variables = {
  site: { data: async ({ job }) => (await import('./variable.ts')).dataVariable(job) },
}
