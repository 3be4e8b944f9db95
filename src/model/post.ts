import { BuildError } from '../redo/system/errors.ts'
import { formatLine, Table } from '../redo/tables/tables.ts'
import type { PostKind } from './kinds.ts'

/** A commit that changed a post after it was published. */
export interface Revision {
  readonly date: string
  readonly author: string
  readonly subject: string
}

/** What an `.augmented` or `.converted` file holds. */
export interface Post {
  /** Its path in the content folder. */
  readonly source: string
  /** In a site of several languages: the same less its language, and that language unless it is the first. */
  readonly path?: string
  readonly edition?: string
  readonly kind: PostKind
  readonly title: string
  readonly slug: string
  readonly tags: readonly string[]
  readonly authors: readonly string[]
  /** ISO 8601 with an offset. Missing from a post that has no date and is not committed. */
  readonly created?: string
  readonly modified?: string
  /** Whether the author gave the date, so that it can schedule the post. */
  readonly dated?: boolean
  /** Its id in feeds. */
  readonly id?: string
  /** The line of the source that gives the id, or 1 for an `.id` file. A derived id has none. */
  readonly idLine?: number
  readonly draft?: boolean
  /** Why it is a draft. */
  readonly withheld?: string
  /** It is withheld before the one time, and from the other on. */
  readonly due?: string
  readonly expires?: string
  readonly unlisted?: boolean
  readonly link?: string
  /** Its own place in the site, if it names one. */
  readonly permalink?: string
  /** In place of the `permalink` setting. */
  readonly pattern?: string
  /** The lists that features have put it in, by id, each with the name that it gives that list. */
  readonly lists?: Readonly<Record<string, string>>
  readonly aliases?: readonly string[]
  /** The paths in the content folder under which it was published before. */
  readonly formerSources?: readonly string[]
  /** Oldest first. */
  readonly revisions?: readonly Revision[]
  readonly summary?: string
  /** Front matter that redopress has no use for. */
  readonly params?: Readonly<Record<string, unknown>>
  /** What the author should hear about, each as `line: message`. */
  readonly warnings?: readonly string[]
  /** The lines of the source at which the body starts, and at which its URL is set. */
  readonly bodyLine: number
  readonly urlLine?: number
  /** The media type of the source's body. */
  readonly type: string
  readonly body: string
}

export function formatPost(post: Post): string {
  const [keys, values] = [Object.keys(post), Object.values(post)]
  let header = ''
  for (let i = 0; i < keys.length; i++) {
    if (values[i] !== undefined && keys[i] !== 'body') header += formatLine(keys[i], values[i])
  }
  return `---\n${header}---\n${post.body}`
}

/** A header as we write it is one step from JSON, which is the quickest thing to parse. */
function parseOwnHeader(text: string): Post | undefined {
  const end = text.indexOf('\n---\n')
  const members = text.slice(3, end).replace(/\n(\w+)/g, ',"$1"')
  try {
    const post = JSON.parse(`{${members.slice(1)},"body":""}`) as { body: string }
    post.body = text.slice(end + 5)
    return end < 0 ? undefined : (post as Post)
  } catch {
    return undefined
  }
}

/** `file` names the text in errors. */
export function parsePost(text: string, file = 'post'): Post {
  if (!text.startsWith('---\n')) {
    throw new BuildError({
      file,
      message: 'it has no header; a rule must keep the lines between the two --- of the .augmented file',
    })
  }
  const own = parseOwnHeader(text)
  if (own) return own
  const table = new Table(text, file)
  const post: Record<string, unknown> = {}
  for (const key of table.keys()) post[key] = table.get(key)
  post.body = text.slice(table.end)
  return post as unknown as Post
}

/** The file of the template that its front matter names. */
export function templateOf({ params }: Post): string | undefined {
  const name = params?.template
  return typeof name === 'string' && name !== ''
    ? name.replace(/(?:\.liquid)?$/, '.liquid').normalize('NFC')
    : undefined
}
