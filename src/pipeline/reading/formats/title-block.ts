// pandoc's three lines of `%`: the title, the authors and the date.
import { type Pair, pairFields } from '../../../base/fields/pairs.ts'
import { bodyFrom, type Split } from '../front-matter.ts'

/** An indented line continues the one above. With text right below, it is more likely a paragraph. */
const BLOCK = /^(?:%(?:[ \t].*)?(?:\n[ \t]+\S.*)*(?:\n|$)){1,3}(?=[ \t]*(?:\n|$)|#)/

export function splitTitleBlock(text: string, file: string): Split | undefined {
  const block = BLOCK.exec(text.slice(0, 4000))?.[0]
  if (!block || block.length === 4000) return undefined
  let line = 1
  const pairs = block
    .split(/^%/m)
    .slice(1)
    .flatMap((typed, i): Pair[] => {
      // Such a post was once dated by Git, so its date is as soft as `createdAt`.
      const key = ['title', 'author', 'createdAt'][i]
      const values = key === 'author' ? typed.split(/[;\n]/) : [typed.replace(/\s+/g, ' ')]
      const found = values.map((value) => ({ key, value: value.trim(), line })).filter(({ value }) => value !== '')
      line += typed.split('\n').length - 1
      return found
    })
  return pairs.length > 0 ? bodyFrom(text, block.length, pairFields(file, pairs)) : undefined
}
