// Sizes and WebP copies for the pictures in the content folder, which are published without their metadata.
import type { Feature, Transforms } from 'redopress'

export const settings = {
  images: {
    type: 'boolean',
    default: false,
    description: 'Adds sizes and WebP copies to images, and removes their location data. Needs the package sharp.',
  },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('images') === true

export const transforms: Transforms = {
  shown: (html, page) =>
    /<img\s/i.test(html) ? import('./markup.ts').then(({ withSizes }) => withSizes(html, page)) : html,
}
