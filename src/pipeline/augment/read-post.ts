// The augment stage: a source, with what Git knows of it.
import { withoutExtension } from '../../base/links/slugs.ts'
import { decodeText } from '../../base/text/decode.ts'
import { CONFIG_KEYS, settingsIn } from '../../model/config.ts'
import type { Post } from '../../model/post.ts'
import { CONFIG, SOURCES, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { foreignSyntaxIn } from '../reading/foreign-syntax.ts'
import { formatOf } from '../reading/formats/table.ts'
import { dateAsTyped, derivedId } from '../reading/id.ts'
import { readMetadata } from '../reading/metadata.ts'
import { loadFeatures } from '../settings/features.ts'
import { covers, rulesOf } from '../sources/folder-rules.ts'
import { sourceAt, sourceIn } from '../sources/source.ts'
import { readSource } from '../sources/text.ts'
import { checkHiddenText, mayHideText } from './hidden-text.ts'
import { historyOf, type PostHistory } from './post-history.ts'

const later = (a: string | undefined, b: string | undefined): string | undefined =>
  a === undefined || (b !== undefined && b !== a && Date.parse(b) > Date.parse(a)) ? b : a

/** A name such as `caf%C3%A9.md` once gave the slug `caf-c3-a9`, as if the file had been called that. */
function formerSourcesOf(source: string, history: PostHistory | undefined): string[] | undefined {
  const former = history?.formerSources ?? []
  const undecoded = [source, ...former]
    .filter((path) => /%[\da-f]{2}/i.test(path))
    .map((path) => path.replaceAll('%', '-'))
  return former.length + undecoded.length > 0 ? [...former, ...undecoded] : undefined
}

function completed(post: Post, history: PostHistory | undefined, id: string): Post {
  if (history?.shallowFile !== undefined && post.created === undefined && post.kind === 'post') {
    throw new BuildError({
      file: history.shallowFile,
      message:
        'this clone is shallow, so Git cannot date the posts; run "git fetch --unshallow", or in CI set fetch-depth: 0',
    })
  }
  const created = post.created ?? history?.created
  return {
    ...post,
    id,
    authors: post.authors.length > 0 ? post.authors : (history?.authors ?? []),
    created,
    modified: later(created, post.modified ?? history?.modified),
    formerSources: formerSourcesOf(post.source, history),
    revisions: history?.revisions,
  }
}

async function noSuchPost(job: Job, path: string, content: string): Promise<BuildError> {
  const remedy = (await sourceAt(job, withoutExtension(path)))
    ? `if a default.TAG.html.do has caught the tag ${path.slice(path.lastIndexOf('.') + 1)}.TAG, give that a rule of its own`
    : 'check the name'
  return new BuildError({
    message: `redo: cannot build ${job.target}: ${content || '.'}/${path} is not a post; ${remedy}`,
  })
}

/** Reads the source that the job's `.augmented` target stands for. */
export async function readPost(job: Job): Promise<Post> {
  const path = job.target.slice(treeOf(job.target).stages.length + 1).replace(/\.augmented$/, '')
  const source = sourceIn(await job.values(SOURCES), path)
  const config = await job.values(CONFIG)
  const setting = settingsIn(config)
  if (!source) throw await noSuchPost(job, path, setting('content'))

  const [text, warnings] = await readSource(job, source.file)
  const asTyped = await (await formatOf(path, source.isUntyped)).read(text, source.file, source.kind === 'block')
  const document = mayHideText(asTyped) ? await checkHiddenText(asTyped, source.file, job, setting) : asTyped
  const { fields, type, title } = document
  const { body, bodyLine } = source.kind === 'block' || source.kind === 'home' ? (document.uncut ?? document) : document
  warnings.push(...(document.warnings ?? []))
  if (type === 'text/markdown' || type === 'text/html') warnings.push(...foreignSyntaxIn(body, bodyLine, setting))
  const features = config.get(CONFIG_KEYS.features('reading')) ?? []
  const arrangement =
    features.length > 0 || setting('languages')
      ? new (await import('./arrangement.ts')).Arrangement(job, setting, path, fields)
      : undefined
  if (arrangement) await arrangement.consult(await loadFeatures(job, features), source)
  const rules = source.rulers
    ? (await rulesOf(job, source.rulers)).filter((rule) => covers(rule, path, setting('languages')))
    : []
  const surroundings = {
    inherited: arrangement ? [...rules, ...arrangement.inherited] : rules,
    groupingKeys: arrangement?.groupingKeys,
    path: arrangement?.path,
    hasDatedUrls: () => /\{(?:year|month|day)\}/.test(setting('permalink')),
  }
  const timezone = (): string => setting('timezone')
  const typed = readMetadata(
    { fields, type, title, body, bodyLine, warnings },
    path,
    source.kind,
    timezone,
    surroundings,
  )
  const known = source.owner && (await historyOf(job, source.owner))
  let history = known
  if (known && setting('bylines') === 'typed') history = { ...known, authors: [], modified: undefined }
  else if (known && source.isGenerated && typed.modified === undefined) {
    const changed = await (await import('./generated-changes.ts')).lastChangeToInputs(job, source.file)
    history = { ...known, modified: later(known.modified, changed) }
  }
  const fromFile = source.hasIdFile ? decodeText(await job.readBytes(`${source.file}.id`)).trim() : ''
  const firstPath = history?.firstPath ?? source.owner?.path ?? source.file
  const post = completed(
    fromFile ? { ...typed, idLine: typed.idLine ?? 1 } : typed,
    history,
    typed.id ?? (fromFile || derivedId(firstPath, history?.firstDate ?? dateAsTyped(firstPath, text) ?? '')),
  )
  return arrangement?.appliedTo(post) ?? post
}
