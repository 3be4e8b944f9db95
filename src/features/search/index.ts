// A search page, and an index made by pagefind.
import type { Feature } from 'redopress'

export const settings = {
  search: { type: 'boolean', default: false, description: 'Adds a search page. Needs the package pagefind.' },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('search') === true

export const menu: Feature['menu'] = ({ setting, root }) => [
  { title: setting('words').search, url: `${root}search.html` },
]
