import { type Checkout, git } from './git.ts'

/** The name of each `Name <address>`, through `.mailmap`. An address that stands in for a name is cut at the @. */
export async function namesOf(
  checkout: Checkout,
  people: readonly string[],
  hasMailmap: boolean,
): Promise<Map<string, string>> {
  const contacts = people.map((person) => /^[^<>]*<[^<>]*>/.exec(person)?.[0] ?? `${person.replace(/[<>]/g, '')} <>`)
  const mapped =
    hasMailmap && people.length > 0
      ? (await git(checkout, ['check-mailmap', '--stdin'], `${contacts.join('\n')}\n`))?.split('\n')
      : undefined
  const nameIn = (contact: string): string => {
    const [, name = '', address = ''] = /^([^<]*)<(.*)>/s.exec(contact) ?? []
    return (name.trim() || address.replace(/@.*/, '')).replace(/(?<=\S)@\S+\.\S+/g, '').normalize('NFC')
  }
  return new Map(people.map((person, i) => [person, nameIn(mapped?.[i] ?? contacts[i])]))
}
