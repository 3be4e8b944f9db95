// The `static` setting: what is copied to the site as it is, and to where.
import { posix } from 'node:path'
import { type Fields, isMap } from '../../base/fields/fields.ts'
import { isBelow, isOutside } from '../../redo/system/names.ts'
import { isDraftPath } from './layout.ts'
import { refuse } from './setting.ts'

const tidy = (path: string): string => posix.normalize(`./${path}`).replace(/^\.(?:\/|$)|\/$/g, '')

/** Each folder or file with its place. They count from the site's root, and may not publish sources or what is built. */
function read(
  fields: Fields,
  name: string,
  { earlier }: { earlier: Readonly<Record<string, unknown>> },
): [from: string, place: string][] | undefined {
  const value = fields.raw(name)
  if (value === undefined) return undefined
  if (!isMap(value)) return refuse(fields, name, `"${name}" must be a map; write lines like pictures: /img/`)
  const closed = ['build', 'preview', '.redopress', '.git', String(earlier.output)]
  return Object.entries(value).flatMap(([typed, url]): [string, string][] => {
    const [from, place] = [tidy(typed), typeof url === 'string' ? tidy(url) : '..']
    const isWithin = (inner: string, outer: string): boolean => isBelow(`${inner}/x`.toLowerCase(), outer.toLowerCase())
    const isPrivate =
      from === '' ||
      isOutside(from) ||
      isDraftPath(`${from}/`) ||
      isWithin(String(earlier.content), from) ||
      closed.some((folder) => isWithin(from, folder) || isWithin(folder, from))
    if (isPrivate) fields.reject(typed, `"${typed}" is outside the site, or holds posts or what is built; name another`)
    else if (isOutside(place) || /[:?#\\\p{Cc}]/u.test(place)) {
      fields.reject(typed, `"${typed}" needs a path inside the site; write it like ${typed}: /img/`)
    } else return [[from, place]]
    return []
  })
}

export const STATIC_SETTING = {
  type: 'object',
  description: 'Further folders and files to copy as they are, each with its URL, such as pictures: /img/.',
  read,
  schema: { additionalProperties: { type: 'string' } },
} as const
