// The pages of each collection, such as the home page and each tag's; the archive, tags.html and 404.html.
import type { Feature } from 'redopress'

export const settings = {
  pageSize: {
    type: 'integer',
    minimum: 1,
    maximum: 999_999,
    default: 50,
    description: 'Posts on each page of a list.',
  },
} as const

export const menu: Feature['menu'] = ({ setting, root }) => [
  { title: setting('words').archive, url: `${root}archive.html` },
  { title: setting('words').tags, url: `${root}tags.html` },
]
