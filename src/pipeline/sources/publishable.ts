// Whether a file in the content folder may be published: not if it is a copy of a post's source, or says that it is private.
import { posix } from 'node:path'
import { attributesOf } from '../../base/links/scan.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { extensionOf } from '../reading/formats/table.ts'
import { hasFrontMatter, splitFrontMatter } from '../reading/front-matter.ts'
import { type Entry, publicityOf, stanceOf, verdictOn } from '../reading/publicity.ts'
import { fieldListEntries, strayEntries } from '../reading/stray-metadata.ts'
import { FOREIGN_EXTENSIONS, headOf, sampleOf } from './sniff.ts'

/** No tool names a copy of a text so, and there may be thousands of them. */
export const MEDIA =
  /\.(?:a?png|jpe?g|jfif|gif|webp|avif|hei[cf]|ico|bmp|tiff?|svg|mp[34]|m4[av]|og[gav]|opus|wav|flac|webm|mov|pdf|woff2?|[ot]tf)$/i

/** Of Dropbox, Nextcloud, Syncthing, Seafile, Synology and rclone. */
const SYNC_CONFLICT =
  /[(_ ](?:conflicted copy|case conflict|SFConflict|conflicted(?: \d+)?\))|\.sync-conflict-\d|_conflict-\d{8}|_\d{4}_(?:Case)?Conflict\.|\.conflict\d+(?:\.|$)/i
const BACKUP = String.raw`(?:save|saved|old|new|bak|bk|bkp|backup|orig|original|copy|prev|mine|autosave|asv|te?mp|draft)\d*`
const BACKUP_ENDING = new RegExp(String.raw`^(?:[._~ -]+(?:${BACKUP}|r?\d+|\(\d+\))~?)+$|^,v$`, 'i')
/** `d.md` in `d.md.save`. */
const SOURCE_IN_NAME = /^(.+?\.(?:md|markdown|mime|org|x?html?|txt|tsv))([^\p{L}\p{N}].*)$/iu
const COPY = '(?:copy|kopie|copie|copia|cópia|kopia|копия|副本|コピー|복사본)'

/** What tools add to the stem of a name, and what else must hold before the file is taken for a copy. */
const MARKS: readonly (readonly [mark: RegExp, proof: 'none' | 'same title' | 'same text'])[] = [
  [/[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+$|-(?:DESKTOP|LAPTOP)-[A-Z\d]{7,8}(?:-\d+)?$/, 'none'],
  [new RegExp(String.raw`\.${BACKUP}$`, 'i'), 'same title'],
  [
    new RegExp(
      String.raw`(?:[ _-]+(?:${COPY}|bak|backup)| \((?:\w+ )?${COPY}(?: \d+)?\)|のコピー)(?: ?\(?\d+\)?)?$|^Copy (?:\(\d+\) )?of `,
      'i',
    ),
    'same title',
  ],
  [/ \d{1,2}$| ?\(\d{1,2}\)$|\.\d+$|[ _-]+(?:old|orig|new)$|-[\w’' -]*MacBook[\w -]*$/i, 'same text'],
]
/** Most names have none of the marks. */
const MAY_BE_COPY =
  /[^\w/.-]|\.[^/]*[._-]|[_-](?:cop|kop|bak|backup|old|orig|new|base|local|remote|desktop|laptop)|macbook|conflict/i

const titleIn = (text: string): string | undefined =>
  /^(?:(?:#\+)?["']?title["']?[ \t]*[:=]|# )(.*)/im.exec(text)?.[1].replace(/["']/g, '').trim()

function sharesText(copy: string, original: string): boolean {
  const linesOf = (text: string): string[] =>
    text.split('\n').filter((line) => /\p{L}/u.test(line) && !/^[\w#+-]+ ?[:=]/.test(line))
  const [lines, known] = [linesOf(copy), new Set(linesOf(original))]
  return 2 * lines.filter((line) => known.has(line)).length >= Math.max(lines.length, 1)
}

class Copies {
  readonly #job: Job
  readonly #content: string
  readonly #posts: ReadonlySet<string>

  constructor(job: Job, content: string, posts: readonly string[]) {
    this.#job = job
    this.#content = content
    this.#posts = new Set(posts)
  }

  /** Why it is taken for a copy, if it is. */
  async reasonFor(path: string): Promise<string | undefined> {
    const name = posix.basename(path)
    if (SYNC_CONFLICT.test(name) && (this.#posts.has(path) || SOURCE_IN_NAME.test(name))) {
      return 'a sync tool left it after a conflict'
    }
    const original = (await this.#withEnding(path)) ?? (await this.#withMark(path))
    return original && `it looks like a copy of ${childOf(this.#content, original)}`
  }

  #text(path: string): Promise<string> {
    return sampleOf(this.#job, childOf(this.#content, path))
  }

  /** The post may have moved to drafts/, and left its copy behind. */
  #postAt(path: string): string | undefined {
    return [path, `drafts/${path}`, `_drafts/${path}`].find((each) => this.#posts.has(each))
  }

  /** `d.md.save`, `d.md.txt` and `d.old`. */
  async #withEnding(path: string): Promise<string | undefined> {
    const [, name, ending] = SOURCE_IN_NAME.exec(posix.basename(path)) ?? []
    if (!name) {
      const stem = path.replace(new RegExp(String.raw`\.${BACKUP}$`, 'i'), '')
      return stem === path
        ? undefined
        : ['md', 'markdown', 'org', 'html'].map((each) => `${stem}.${each}`).find((each) => this.#posts.has(each))
    }
    const original = childOf(folderOf(path), name)
    const post = this.#postAt(original)
    if (post) return /^\.(?:sig|asc|sha\d+|json|css|js)$/i.test(ending) ? undefined : post
    if (this.#posts.has(path) || !BACKUP_ENDING.test(ending)) return undefined
    // The post has gone. `example.org.1` and `notes.txt.old` may never have been one.
    if (/\.(?:md|markdown|mime)$/i.test(name)) return original
    const text = await this.#text(path)
    return hasFrontMatter(text) || /^#\+title:/im.test(text) ? original : undefined
  }

  /** `d_BACKUP_123.md`, `d copy.md` and `d (1).md`. */
  async #withMark(path: string): Promise<string | undefined> {
    const { dir, name, ext } = posix.parse(path)
    for (const [mark, proof] of MARKS) {
      if (!mark.test(name)) continue
      const unmarked = childOf(dir, name.replace(mark, '') + ext)
      const original = this.#postAt(unmarked)
      // Such a copy outlives its post when that is renamed or deleted.
      if (proof === 'none' && (original || this.#posts.has(path))) return original ?? unmarked
      if (original === undefined) continue
      const texts = [await this.#text(path), await this.#text(original)] as const
      const [title, otherTitle] = texts.map(titleIn)
      if (title && otherTitle && title !== otherTitle) continue
      if (proof === 'same title' || sharesText(...texts)) return original
    }
    return undefined
  }
}

/** The copies of posts' sources among these paths, each with the reason to think so. They are not even parsed. */
export async function copiesAmong(
  job: Job,
  content: string,
  posts: readonly string[],
  files: readonly string[],
  generated: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const suspects = [...posts.filter((path) => MAY_BE_COPY.test(path)), ...files].filter(
    (path) => !MEDIA.test(path) && !generated.has(path),
  )
  const found = new Map<string, string>()
  if (suspects.length === 0) return found
  const copies = new Copies(job, content, posts)
  for (const path of suspects) {
    const reason = await copies.reasonFor(path)
    if (reason) found.set(path, reason)
  }
  return found
}

/** In data and code, `status: pending` and `password = x` say nothing of the file itself. */
const DATA =
  /\.(?:ya?ml|json\w*|toml|ini|conf|cfg|env|properties|[ct]sv|ipynb|webmanifest|map|[cm]?[jt]s|py|rb|sh|css|txt|log)$/i

function metaEntries(html: string): Entry[] {
  const tags = [...html.matchAll(/<meta(\s[^<>]*)>/gi)].map(([, attributes]) => attributesOf(attributes))
  return tags.flatMap((tag) =>
    /^(?:draft|published|status)$/i.test(tag.get('name') ?? '')
      ? [[tag.get('name') ?? '', tag.get('content')] as const]
      : [],
  )
}

async function entriesOfFile(file: string, text: string): Promise<readonly Entry[]> {
  const stray = (body: string): Entry[] => strayEntries(body).map(([key, value]) => [key, value])
  if (/^\s*\{/.test(text) && DATA.test(file)) return []
  if (hasFrontMatter(text)) {
    try {
      const { fields, body } = await splitFrontMatter(text, file)
      // YAML may open with `---`, and hold several documents.
      const entries = /\.ya?ml$/i.test(file) && /^\s*(?:$|[\w-]+:|#|- )/.test(body) ? [] : fields.entries()
      return entries.map(([key, value]) => [
        /^date$/i.test(key) && /^\d{4}-/.test(String(value)) ? 'publishDate' : key,
        value,
      ])
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      return DATA.test(file) ? [] : stray(text)
    }
  }
  if (/\.x?html?$/i.test(file)) return metaEntries(text)
  const entries = [...stray(text), ...fieldListEntries(text).map(([key, value]): Entry => [key, value])]
  if (FOREIGN_EXTENSIONS.has(extensionOf(file))) return entries
  // Header lines are a post's only if they have a title, and some text below.
  return /^(?:#\+)?title:/im.test(text) && /\n\n\S/.test(text) && (!DATA.test(file) || /\.txt$/i.test(file))
    ? entries
    : []
}

/** Judges a file that is no post by what it holds. One that is withheld, or is another generator's post, gets a notice. */
export async function isPublishable(
  job: Job,
  file: string,
  timezone: () => string,
  notices: Problem[],
): Promise<boolean> {
  if (MEDIA.test(file)) return true
  const [text, extension] = [await headOf(job, file), extensionOf(file)]
  const reason = /^b0(?:VIM|nano) /.test(text)
    ? "it is an editor's swap file"
    : verdictOn(publicityOf(stanceOf(await entriesOfFile(file, text), timezone)), (time) => job.reached(time))?.reason
  if (reason) {
    notices.push({
      file,
      message: `${reason}, so this file is withheld; delete it, or move it to static/ to publish it`,
    })
  } else if (FOREIGN_EXTENSIONS.has(extension) && /^(---|\+\+\+)[ \t]*\n[^]*?^\1/my.test(text)) {
    const remedy = `add dofiles/default.${extension}.converted.do, or list it under "ignore" in site.yaml`
    notices.push({
      file,
      message: `it has front matter, but nothing converts .${extension} files, so it is copied as it is; ${remedy}`,
    })
  }
  return reason === undefined
}
