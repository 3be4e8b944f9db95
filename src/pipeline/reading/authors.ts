// The names of a post's authors, and nothing else that the front matter knows of them.
import { type Data, type Fields, foldKey, isMap } from '../../base/fields/fields.ts'

/** WordPress's exports have no `name`. A login may be an address, which is not to be published. */
function nameIn(person: Data): string {
  const parts = new Map(Object.entries(person).map(([key, value]) => [foldKey(key).replace(/^author/, ''), value]))
  const part = (key: string): string => (typeof parts.get(key) === 'string' ? String(parts.get(key)).trim() : '')
  const names = [
    ...['name', 'displayname', 'fullname'].map(part),
    `${part('firstname')} ${part('lastname')}`.trim(),
    ...['nickname', 'login', 'username', 'slug'].map(part),
  ].filter(Boolean)
  return names.find((name) => !/\S@\S/.test(name)) ?? names[0]?.replace(/@.*/, '') ?? ''
}

export function readAuthors(fields: Fields): string[] {
  const typed = fields.raw('author', 'authors')
  if (typed === undefined) return []
  const people = [typed].flat()
  // Marked as read, so that no address reaches `params`.
  if (people.some(isMap)) for (const key of ['authors', 'authorEmail']) fields.keyOf(key)
  if (!people.some((person) => isMap(person) && person.name === undefined)) {
    return fields.list((text) => [text], 'author', 'authors') ?? []
  }
  fields.isLoose = true
  return people
    .map((person) => (isMap(person) ? nameIn(person) : typeof person === 'string' ? person : ''))
    .filter(Boolean)
}
