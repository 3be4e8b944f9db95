// How a job reads the plan, whichever part holds what it asks for.

import { rows } from '../../model/keys.ts'
import { inEdition } from '../../model/languages.ts'
import { partIndexOf, type PartKind, PARTS, partTarget } from '../../model/parts.ts'
import { PREVIEW, PUBLIC, type Tree, treeOf } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import type { Destination } from '../../model/links.ts'
import {
  LINK_KEYS,
  linksTarget,
  type PageRow,
  PART_KEYS,
  PLAN_KEYS,
  planTarget,
  type PostRow,
  TAG_ORDERS,
  type TagCard,
} from './keys.ts'

/** A post as lists and its neighbours show it. */
export interface Card extends Pick<PostRow, 'title' | 'place' | 'created' | 'link' | 'label'> {
  readonly source: string
}

const targetsOf = (tree: Tree, kind: PartKind): string[] => PARTS.map((part) => partTarget(tree, part, kind))

const [PUBLIC_PARTS, PREVIEW_PARTS] = [PUBLIC, PREVIEW].map((tree) => ({
  plan: targetsOf(tree, 'plan-part'),
  catalog: targetsOf(tree, 'catalog-part'),
}))

const partTargetsOf = (tree: Tree): typeof PUBLIC_PARTS => (tree.isPreview ? PREVIEW_PARTS : PUBLIC_PARTS)

export const listsAreUnknown = (): Error =>
  new Error(
    "the lists of posts are made from the converted posts, so a post's own text cannot use them; use a template",
  )

export function planTargetFor(job: Job): string {
  if (job.target.endsWith('.converted')) throw listsAreUnknown()
  return planTarget(treeOf(job.target))
}

export class Plan {
  readonly job: Job
  readonly tree: Tree
  /** The table that spans the site. Building it has brought every part up to date. */
  readonly values: Values
  readonly #planParts = new Array<Values>(PARTS.length)
  readonly #catalogParts = new Array<Values>(PARTS.length)
  #wholeParts: Record<string, PostRow>[] | undefined
  #lastSource: string | undefined
  #lastRow: PostRow | undefined

  constructor(job: Job, values: Values) {
    this.job = job
    this.tree = treeOf(job.target)
    this.values = values
  }

  static async open(job: Job): Promise<Plan> {
    return new Plan(job, await job.values(planTargetFor(job)))
  }

  /** `index` is the place in `PARTS` of one that has posts. */
  part(kind: 'plan' | 'catalog', index: number): Values {
    const known = kind === 'plan' ? this.#planParts : this.#catalogParts
    return (known[index] ??= internalsOf(this.job).valuesAtHand(partTargetsOf(this.tree)[kind][index]))
  }

  /** For a job that shows most posts, and so runs again for nearly any: it then depends on each part's rows together. */
  takeRowsWhole(): void {
    this.#wholeParts ??= []
  }

  /** For a source that the plan names. */
  row(source: string): PostRow {
    // A page asks for its own again and again.
    if (source !== this.#lastSource) {
      const index = partIndexOf(source)
      this.#lastRow = this.#wholeParts
        ? (this.#wholeParts[index] ??= this.part('plan', index).get(rows(PART_KEYS.post)) ?? {})[source]
        : this.part('plan', index).get(PART_KEYS.post(source))
      this.#lastSource = source
    }
    return this.#lastRow as PostRow
  }

  /** With a tag, the card leads to the post's page in that tag. */
  card(source: string, tag?: string): Card {
    const { title, place, created, link, label, tags, places } = this.row(source)
    return { source, title, place: (tag && places?.[tags.indexOf(tag)]) || place, created, link, label }
  }

  tag(slug: string, edition?: string): TagCard {
    return this.values.get(PLAN_KEYS.tag(inEdition(edition, TAG_ORDERS + slug))) as TagCard
  }

  /** Those of these tags that have a list. */
  listedTags(slugs: readonly string[], edition?: string): TagCard[] {
    return slugs.map((slug) => this.tag(slug, edition)).filter(({ isUnlisted }) => !isUnlisted)
  }
}

/** The page that a target in build/ is, if it is one. Both a source and a tag may have dots in them. */
export async function pageRowOf(job: Job, target: string): Promise<PageRow | undefined> {
  if (!target.endsWith('.html')) return undefined
  const tree = treeOf(target)
  const stem = target.slice(tree.stages.length + 1, -'.html'.length)
  const partName = partTargetsOf(tree).plan[partIndexOf(stem)]
  const part = internalsOf(job).valuesIfOpen(partName) ?? (await job.values(partName))
  const nameStart = stem.lastIndexOf('/') + 1
  for (let dot = stem.lastIndexOf('.'); dot > nameStart; dot = stem.lastIndexOf('.', dot - 1)) {
    const source = stem.slice(0, dot)
    const tag = stem.slice(dot + 1)
    const row = part.get(PART_KEYS.post(source))
    const place = row && (row.places ?? [row.place])[row.tags.indexOf(tag)]
    if (place !== undefined) return { source, place, tag }
  }
  const row = part.get(PART_KEYS.post(stem))
  return row?.kind === 'page' ? { source: stem, place: row.place } : undefined
}

export const linksOf = (job: Job): Promise<Values> => job.values(linksTarget(treeOf(job.target)))

/** Where the links of a post lead, for a reader of an edition. Give none in a site of one language. */
export function lookUpIn(links: Values, source: string, edition?: string): (key: string) => Destination | undefined {
  const translated = (): Record<string, string> | undefined =>
    edition === undefined ? undefined : links.get(LINK_KEYS.translated(inEdition(edition, source)))
  return (key) => translated()?.[key] ?? links.get(LINK_KEYS.destination(key))
}
