// A preview picture for each post that names none.
import type { Feature, Variables } from 'redopress'
import { cardTarget, URL_KEY } from './names.ts'

export const settings = {
  cards: {
    type: 'boolean',
    default: false,
    description: 'Draws a preview picture for each post that names none. Needs the package @takumi-rs/core.',
  },
  cardFonts: { type: 'array', description: "Further font files for those pictures, from the site's root." },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('cards') === true

export const variables: Variables = {
  post: {
    async imageUrl({ source, kind }, { job, setting }) {
      const url = kind === 'post' ? await job.value(cardTarget(job, source), URL_KEY) : undefined
      return url && setting('url') + url.slice(1)
    },
  },
}
