// A search page, and an index made by pagefind.
import type { Feature } from 'redopress'

export const settings = {
  search: { type: 'boolean', default: false, description: 'Adds a search page. Needs the package pagefind.' },
} as const

export const menu: Feature['menu'] = ({ setting }) => [{ title: setting('words').search, url: '/search.html' }]
