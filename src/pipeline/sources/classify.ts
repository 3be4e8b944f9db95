// Tells the posts among the content folder's files from those that are copied.
import { kindOf } from '../../model/kinds.ts'
import { localise } from '../../model/languages.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { extensionOf, FORMATS } from '../reading/formats/table.ts'
import { readsPosts } from './generated.ts'
import type { ListMatcher } from './globs.ts'
import type { SourceLine } from './keys.ts'
import { MEDIA } from './publishable.ts'
import { headOf, isConditionalPost } from './sniff.ts'

export interface Criteria {
  readonly content: string
  readonly codes: readonly string[]
  readonly isPage: ListMatcher
  /** The extensions that the site has rules for. */
  readonly added: readonly string[]
  /** Each generated file with its rule. */
  readonly generated: ReadonlyMap<string, string>
  readonly withIdFile: ReadonlySet<string>
}

export interface Classified {
  /** In the order of the paths. */
  readonly posts: string[]
  readonly others: string[]
  /** Only those that say anything. */
  readonly lines: Map<string, SourceLine>
  /** Those that posts may have. */
  readonly extensions: Set<string>
}

const isCopied = (path: string): boolean => !/(?:^|\/)\.[^/]*$/.test(path) && !path.endsWith('.id')

class Classifier {
  readonly result: Classified
  readonly #job: Job
  readonly #criteria: Criteria

  constructor(job: Job, criteria: Criteria) {
    this.#job = job
    this.#criteria = criteria
    const extensions = new Set([...FORMATS.keys(), ...criteria.added])
    this.result = { posts: [], others: [], lines: new Map(), extensions }
  }

  /** Gives no promise where the name decides, as it does for most. */
  add(path: string): Promise<void> | undefined {
    const { codes, isPage, added, generated, withIdFile } = this.#criteria
    const extension = extensionOf(path)
    const hasIdFile = (withIdFile.size > 0 && withIdFile.has(path)) || undefined
    const rule = generated.size > 0 ? generated.get(path) : undefined
    const plain = localise(path, codes).path
    const kind = kindOf(plain, isPage(path) || (plain !== path && isPage(plain)))
    const line =
      kind !== 'post' || hasIdFile || rule ? { kind: kind === 'post' ? undefined : kind, hasIdFile, rule } : undefined
    const format = FORMATS.get(extension)
    if (added.includes(extension) || (format && (!format.isConditional || hasIdFile || kind === 'block'))) {
      this.#addPost(path, line)
    } else if (format || hasIdFile) return this.#addByContent(path, extension, line)
    else if (isCopied(path)) this.result.others.push(path)
    return undefined
  }

  #addPost(path: string, line: SourceLine | undefined): void {
    this.result.posts.push(path)
    if (line) this.result.lines.set(path, line)
  }

  async #addByContent(path: string, extension: string, line: SourceLine | undefined): Promise<void> {
    const [job, { content }, { hasIdFile, rule }] = [this.#job, this.#criteria, line ?? {}]
    const file = childOf(content, path)
    const isText = async (): Promise<boolean> =>
      !MEDIA.test(path) && (rule !== undefined || !(await headOf(job, file)).includes('\0'))
    const isPost = async (): Promise<boolean> =>
      !(rule && (await readsPosts(job, childOf(content, rule)))) && isConditionalPost(job, file)
    if (hasIdFile && extension !== 'id' && (await isText())) {
      this.result.extensions.add(extension)
      this.#addPost(path, { ...line, isUntyped: true })
    } else if (FORMATS.has(extension) && (await isPost())) this.#addPost(path, line)
    else if (isCopied(path)) this.result.others.push(path)
  }
}

export async function classify(job: Job, paths: readonly string[], criteria: Criteria): Promise<Classified> {
  const classifier = new Classifier(job, criteria)
  for (const path of paths) {
    const pending = classifier.add(path)
    if (pending) await pending
  }
  return classifier.result
}
