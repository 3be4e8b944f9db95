import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { isatty } from 'node:tty'
import { nameOf, ownFolderOf, slugify } from '../base/links/slugs.ts'
import { BuildError, UsageError } from '../redo/system/errors.ts'
import { lstatIfPresent } from '../redo/system/files.ts'
import { chosenEditor, openInEditor } from './authoring/editor.ts'
import { metadataOf } from './authoring/find.ts'
import { parseCommand, print, siteBase } from './common/command.ts'
import { layoutOf } from './common/site-project.ts'
import { shown } from './common/site-tables.ts'

export const usage = '"TITLE" [--tags TAG,...] [--date [DATE]]'
export const details = `It writes the file in drafts/ and prints its path. In a terminal it opens $VISUAL or $EDITOR.

  --tags TAG,...   its tags
  --date [DATE]    dates it, by default now; otherwise Git will, when it is published

  redopress new "A tour of redo"
  redopress new "A tour of redo" --tags "build tools,redo"
  redopress new "New year" --date 2030-01-01`

const MAX_SLUG_LENGTH = 60

/** Quotes only what YAML could read as something else. */
const yaml = (text: string): string =>
  /^\p{L}[\p{L}\p{N} .'-]*$/u.test(text) && !/^(?:null|true|false|yes|no|on|off)$/i.test(text)
    ? text
    : JSON.stringify(text)

function slugFor(title: string): string {
  const characters = [...slugify(title)]
  if (characters.length <= MAX_SLUG_LENGTH) return characters.join('')
  return slugify(
    characters
      .slice(0, MAX_SLUG_LENGTH)
      .join('')
      .replace(/(?<=.{20})-[^-]*$/, ''),
  )
}

const OPTIONS = { tags: { type: 'string', multiple: true }, date: { type: 'string' } } as const

const now = (): string => new Date().toISOString().replace(/\.\d+Z$/, 'Z')

/** parseArgs has no flag whose value is optional. */
const withDate = (args: readonly string[]): string[] =>
  args.map((arg, i) => (arg === '--date' && (args[i + 1] ?? '-').startsWith('-') ? '--date=now' : arg))

export async function run(args: string[]): Promise<number> {
  const takesWords = args.indexOf('--tags') > 0 && !args[0].startsWith('-') && args[1].startsWith('--')
  const { positionals, values } = parseCommand('new', withDate(args), OPTIONS, [1, takesWords ? Infinity : 1])
  const title = positionals[0].replace(/[\s\p{Cc}]+/gu, ' ').trim()
  const tags = [...(values.tags ?? []), ...positionals.slice(1)]
    .flatMap((each) => each.split(','))
    .map((tag) => tag.trim())
    .filter(Boolean)
  const date = /^(?:now|today)$/.test(values.date ?? '') ? now() : values.date?.trim()
  if (date === '') throw new UsageError('redopress new: the date is empty; write it like 2024-03-01')
  const slug = slugFor(title)
  if (slug === '') {
    throw new UsageError('redopress new: the title has no letter or digit to make a file name of; add one')
  }

  // A file called index.md or post.md would own the whole of drafts/.
  const source = ownFolderOf(`drafts/${slug}.md`) ? `drafts/${slug}/index.md` : `drafts/${slug}.md`
  const fields = [
    `title: ${yaml(title)}`,
    ...(slugify(nameOf(source)) === slug ? [] : [`slug: ${yaml(slug)}`]),
    ...(date === undefined ? [] : [`date: ${/^\d[\w:+-]*\w$/.test(date) ? date : yaml(date)}`]),
    `tags: [${tags.map(yaml).join(', ')}]`,
  ]
  const text = `---\n${fields.join('\n')}\n---\n\n`
  await metadataOf(Buffer.from(text), source, source).catch((error: unknown) => {
    throw error instanceof BuildError ? new UsageError(`redopress new: ${error.problems[0].message}`) : error
  })

  const base = siteBase('new')
  const path = resolve(base, layoutOf(base).content, source)
  if (lstatIfPresent(path)) {
    throw new BuildError({
      file: shown(path),
      message: `this draft exists already; open it with "redopress edit ${slug}", or choose another title`,
    })
  }
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text, { flag: 'wx' })
  print(`${shown(path)}\n`)
  const editor = chosenEditor()
  if (editor && isatty(0) && isatty(1)) openInEditor(editor, path)
  return 0
}
