// Finds the old page of each source, by title and text. What is not clear is a doubt, and no match.
import { stemOf } from '../../base/links/slugs.ts'
import { type BuiltSite, isHtml } from './built-site.ts'
import { lettersOf, phrasesOf, wordsOf } from './phrases.ts'
import type { Source } from './sites.ts'

export interface Doubt {
  readonly source: Source
  readonly reason: string
  /** The old pages that it may be, the likeliest first. */
  readonly files: readonly string[]
}

export interface Matches {
  /** By the old page's file. */
  readonly sources: ReadonlyMap<string, Source>
  readonly doubts: readonly Doubt[]
}

interface Candidate {
  readonly source: Source
  readonly file: string
  /** The share of the source's phrases that the page has. */
  readonly share: number
  /** 2 if the page's own title has the source's, and 1 if only a heading has, as in a list. */
  readonly titled: number
}

/** With the title, half of the text is proof. Without it, nearly all of a text of some length is needed. */
const ENOUGH = { withTitle: 0.5, alone: 0.9, phrasesAlone: 30, toMention: 0.2 }
/** Of two candidates, the one with this much more of the text wins. */
const CLEAR_LEAD = 0.15

/** Titles are often `Post | Site` or `Site: Post`. */
function titleRank(title: string, [own = '', ...others]: readonly string[]): number {
  if (title === '') return 0
  if (own.startsWith(title) || own.endsWith(title)) return others.includes(title) || own === title ? 3 : 2
  return others.includes(title) ? 1 : 0
}

function candidatesIn(old: BuiltSite, files: readonly string[], sources: readonly Source[]): Candidate[] {
  const owners = new Map<number, number[]>()
  const sizes = sources.map(({ body }, index) => {
    const phrases = new Set(phrasesOf(wordsOf(body.text)))
    for (const phrase of phrases) (owners.get(phrase) ?? (owners.set(phrase, []).get(phrase) as number[])).push(index)
    return phrases.size
  })
  const titles = sources.map(({ post }) => lettersOf(post.title))
  return files.flatMap((file) => {
    const page = old.page(file)
    const [counts, shown] = [new Uint32Array(sources.length), page.titles.map(lettersOf)]
    for (const phrase of new Set(phrasesOf(wordsOf(page.text))))
      for (const index of owners.get(phrase) ?? []) counts[index]++
    const found = sources.flatMap((source, index): Candidate[] => {
      const titled = titleRank(titles[index], shown)
      // A text of a word or two has no phrase.
      const share =
        sizes[index] > 0
          ? counts[index] / sizes[index]
          : Number(titled > 1 && page.text.includes(source.body.text.trim()))
      const isTelling = titled > 0 || sizes[index] >= ENOUGH.phrasesAlone || file === source.file
      return (share >= ENOUGH.toMention && isTelling) || titled === 3 ? [{ source, file, share, titled }] : []
    })
    // A list shows several whole posts, and has the title of none.
    const whole = found.filter(({ share }) => share >= ENOUGH.alone)
    const isList = new Set(whole.map(({ source }) => source.post.title)).size > 1
    return found.filter(({ titled, source }) => titled > 1 || !isList || file === source.file)
  })
}

const isSure = ({ share, titled }: Candidate): boolean => share >= (titled > 0 ? ENOUGH.withTitle : ENOUGH.alone)

/** Whether the page has the very path of its source, as generators' defaults give it. */
const mirrors = ({ source, file }: Candidate): boolean =>
  `/${stemOf(source.post.source)}`.endsWith(`/${stemOf(file)}`) && stemOf(source.post.source).length > 0

function beats(one: Candidate, other: Candidate, old: BuiltSite): boolean {
  if (one.titled > 1 !== other.titled > 1) return one.titled > 1
  if (Math.abs(one.share - other.share) >= CLEAR_LEAD) return one.share > other.share
  if (one.titled !== other.titled) return one.titled > other.titled
  const canonical = old.page(other.file).canonical
  if (one.file !== other.file && canonical && old.linked(canonical, other.file) === one.file) return true
  const depthOf = (each: Candidate): number => (mirrors(each) ? stemOf(each.file).length : 0)
  return depthOf(one) > depthOf(other)
}

function groupBy<Key>(candidates: readonly Candidate[], keyOf: (candidate: Candidate) => Key): Map<Key, Candidate[]> {
  const groups = new Map<Key, Candidate[]>()
  for (const each of candidates)
    (groups.get(keyOf(each)) ?? (groups.set(keyOf(each), []).get(keyOf(each)) as Candidate[])).push(each)
  return groups
}

function doubtAbout(source: Source, candidates: readonly Candidate[]): Doubt {
  const sorted = candidates.toSorted((a, b) => b.titled - a.titled || b.share - a.share)
  const sure = sorted.filter(isSure)
  const reason =
    sure.length > 1
      ? 'several old pages fit it'
      : sure.length === 1
        ? 'the old page fits another source as well'
        : `the old page has ${sorted[0].titled > 0 ? 'its title, but' : 'another title, and'} only ${Math.floor(100 * sorted[0].share)}% of its text`
  return { source, reason, files: (sure.length > 0 ? sure : sorted.slice(0, 1)).map(({ file }) => file) }
}

export function matchPages(old: BuiltSite, files: readonly string[], sources: readonly Source[]): Matches {
  const pages = files.filter((file) => isHtml(file) && !old.page(file).redirect)
  let open = candidatesIn(old, pages, sources)
  const [found, settled] = [new Map<string, Source>(), new Set<Source>()]
  const settle = (winners: readonly Candidate[]): boolean => {
    for (const { file, source } of winners) found.set(file, source) && settled.add(source)
    open = open.filter(({ file, source }) => !found.has(file) && !settled.has(source))
    return winners.length > 0
  }
  const winners = (
    isEligible: (each: Candidate) => boolean,
    wins: (one: Candidate, other: Candidate) => boolean,
  ): Candidate[] => {
    const [byFile, bySource] = [groupBy(open, ({ file }) => file), groupBy(open, ({ source }) => source)]
    const rivalsOf = (one: Candidate): Candidate[] =>
      [...(byFile.get(one.file) ?? []), ...(bySource.get(one.source) ?? [])].filter(
        (other) => other !== one && isSure(other),
      )
    return open.filter((one) => isEligible(one) && rivalsOf(one).every((other) => wins(one, other)))
  }
  // A source that is at the page's address already needs only not to be beaten.
  settle(
    winners(
      ({ file, source }) => file === source.file,
      (one, other) => !beats(other, one, old),
    ),
  )
  while (settle(winners(isSure, (one, other) => beats(one, other, old))));
  const doubts = [...groupBy(open, ({ source }) => source)].map(([source, candidates]) =>
    doubtAbout(source, candidates),
  )
  return { sources: found, doubts }
}
