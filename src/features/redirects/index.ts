// The pages that lead from a post's other addresses to the post, and those of the `redirects` setting.

type Refuse = (message: string, near?: string) => undefined

const PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/?#\\\p{Cc}]+)*\/?$/u
const FILE_TYPE = /\.(?:html?|xhtml|shtml|php|aspx?)$/i
const EXAMPLE = '/old/: /new/'

/** The URL of a path that may or may not be percent-encoded. */
function urlOf(typed: string): string | undefined {
  let path = typed.replace(/^\/?/, '/')
  try {
    path = decodeURIComponent(path)
  } catch {
    // The sign is part of a name.
  }
  return PATH.test(path) ? path.normalize('NFC').toWellFormed().split('/').map(encodeURIComponent).join('/') : undefined
}

function destinationOf(typed: unknown): string | undefined {
  if (typeof typed !== 'string') return undefined
  if (/^https?:\/\//i.test(typed)) return URL.canParse(typed) ? new URL(typed).href : undefined
  const [path] = typed.split(/[?#]/)
  const url = typed.startsWith('/') ? urlOf(path) : undefined
  return url && url + typed.slice(path.length)
}

function parse(value: unknown, refuse: Refuse): [from: string, to: string][] | undefined {
  if (typeof value !== 'object' || Array.isArray(value)) {
    return refuse(`"redirects" must be a map; write lines like ${EXAMPLE}`)
  }
  return Object.entries(value ?? {}).flatMap(([typed, target]): [string, string][] => {
    const [path, to] = [urlOf(typed), destinationOf(target)]
    const from = path && (FILE_TYPE.test(path) ? path.replace(/\/index\.html$/, '/') : path.replace(/\/?$/, '/'))
    if (!from) refuse(`"${typed}" is not a path inside the site; write it like ${EXAMPLE}`, typed)
    else if (!to) refuse(`the redirect from ${typed} needs a path from the site's root, or a web address`, typed)
    else if (from === to || from === `${to}/`) refuse(`${typed} is redirected to itself; remove the line`, typed)
    else return [[from, to]]
    return []
  })
}

export const settings = {
  redirects: {
    type: 'object',
    description: `Addresses that lead elsewhere, such as ${EXAMPLE}.`,
    schema: { additionalProperties: { type: 'string' } },
    parse,
  },
} as const
