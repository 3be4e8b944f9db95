// The tables that say what is published and where, in the order in which they are made.
import type { Destination } from '../../model/links.ts'
import { key, keys } from '../../model/keys.ts'
import type { PostKind } from '../../model/kinds.ts'
import type { Post } from '../../model/post.ts'
import type { Label, PublishedPost, Tag } from '../../model/published.ts'
import { inEachTree, type Tree } from '../../model/tree.ts'
import type { Verdict } from '../reading/publicity.ts'

export const LISTED_FIELDS = [
  'source',
  'kind',
  'title',
  'slug',
  'tags',
  'created',
  'dated',
  'draft',
  'withheld',
  'due',
  'expires',
  'unlisted',
  'link',
  'permalink',
  'aliases',
  'formerSources',
  'path',
  'edition',
  'pattern',
  'lists',
  'urlLine',
  'warnings',
] as const

/** The little of a post that the rest of the site needs. Editing its body leaves this as it was. */
export interface Listing extends Pick<Post, (typeof LISTED_FIELDS)[number]> {
  /** The keys of the sources and names that it links to. */
  readonly links?: readonly string[]
  /** Its id, if its author gave it one. */
  readonly ownId?: readonly [id: string, line: number]
  /** From its front matter. */
  readonly weight?: number
  readonly template?: string
  readonly translationKey?: string
}

/** What a commit to a post may change. */
export type Byline = Pick<Post, 'modified' | 'authors'>

/** Why a post is not published. */
export interface Reluctance extends Verdict {
  readonly source: string
  readonly due?: string
  /** It has no place, even in the preview. */
  readonly isUntagged?: boolean
}

/** `parts/N.catalog-part` */
export const CATALOG_KEYS = {
  listings: key<Listing[]>('listings'),
  byline: keys<Byline>('byline:'),
  reluctant: key<Reluctance[]>('reluctant'),
  ownIds: key<[source: string, id: string, line: number][]>('ownIds'),
  /** The sources that could not be converted. */
  broken: key<string[]>('broken'),
  /** Only in `catalog`, which has the listings of every part. */
  sources: key<string[]>('sources'),
  fingerprints: key<number[]>('fingerprints'),
}

export const withheldTarget = (tree: Tree): string => `${tree.site}/withheld`

export const WITHHELD_KEYS = {
  /** By part: the posts that this tree leaves out, and those whose time has not come. */
  posts: keys<string[]>('posts:'),
  scheduled: keys<string[]>('scheduled:'),
  files: key<string[]>('files'),
  shownFiles: key<string[]>('shownFiles'),
}

/** A post that the tree shows. */
export interface PostRow {
  readonly title: string
  /** Its canonical page. */
  readonly place: string
  readonly created?: string
  readonly link?: string
  readonly label?: Label
  /** Left out for a post. */
  readonly kind?: PostKind
  /** Slugs. */
  readonly tags: readonly string[]
  /** Its page in each tag, if it has several. */
  readonly places?: readonly string[]
  readonly draft?: boolean
  readonly unlisted?: boolean
  /** The place of each of the `outputs`. */
  readonly outputs?: Readonly<Record<string, string>>
  readonly edition?: string
  /** The ids of its lists that are not tags. */
  readonly lists?: readonly string[]
  readonly weight?: number
  readonly folder?: string
  readonly aliases?: PublishedPost['aliases']
  readonly moves?: PublishedPost['moves']
}

export interface PageRow {
  readonly source: string
  readonly place: string
  readonly tag?: string
  /** The line of the source that sets its URL. */
  readonly line?: number
}

export const pageTarget = (tree: Tree, { source, tag }: PageRow): string =>
  `${tree.stages}/${source}${tag === undefined ? '' : `.${tag}`}.html`

export type Timed = readonly [time: number, source: string, weight?: number]

/** What one part's posts say of a tag, or of another list. */
export interface TagShare {
  /** With its edition. */
  readonly id: string
  readonly count: number
  readonly labelled: number
  /** The oldest listed post, or else the oldest unlisted one, and how it spells the tag. */
  readonly oldest: Timed
  readonly name: string
}

/** `parts/N.plan-part` */
export const PART_KEYS = {
  /** By source. */
  post: keys<PostRow>('post:'),
  /** For its claims. */
  pages: key<PageRow[]>('pages'),
  tags: key<TagShare[]>('tags'),
  /** By the name of an order: its share of that, newest first. */
  order: keys<Timed[]>('order:'),
  /** The pages of the menu, the home page's text and the blocks, each with the plan's key that it is for. */
  fixtures: key<[role: string, post: Timed][]>('fixtures'),
  /** Each template that some post names, with the first such post. */
  templates: key<[name: string, source: string][]>('templates'),
  uncommitted: key<Timed[]>('uncommitted'),
  /** Each post that has links, and whether what it links to should mention it. */
  linkers: key<[post: Timed, links: readonly string[], isMentioned: boolean][]>('linkers'),
}

export interface TagCard {
  readonly name: string
  readonly slug: string
  readonly place: string
  /** Only unlisted posts have it, so it has no list to link to. */
  readonly isUnlisted?: true
}

export const planTarget = inEachTree('plan')

export const PLAN_KEYS = {
  parts: key<string[]>('parts'),
  /** Ids have their edition. By folder: the slugs of its lists that are not empty, in order. */
  slugs: keys<string[]>('slugs:'),
  tag: keys<TagCard>('tag:'),
  tally: keys<Pick<Tag, 'count' | 'isLabelled' | 'source'> & { parts: string[] }>('tally:'),
  /** Sources. */
  pages: key<string[]>('pages'),
  home: key<string>('home'),
  block: keys<string>('block:'),
  broken: key<string[]>('broken'),
}

/** Each list has an order. So do the listed posts, those of one edition, and all that is shown. */
export const LISTED_ORDER = 'listed'
export const OWN_LANGUAGE_ORDER = 'posts'
export const WHOLE_ORDER = 'all'
export const TAG_ORDERS = 'tags/'

export const orderTarget = (tree: Tree, name: string): string => `${tree.site}/orders/${name}.post-order`

export const ORDER_KEYS = {
  /** Newest first. */
  sources: key<string[]>('sources'),
  /** Left out if no post has a weight. */
  byWeight: key<string[]>('byWeight'),
  hasWeights: key<true>('hasWeights'),
  /** In a tag's order: the older and the newer neighbour of a post. */
  neighbours: keys<[previous: string | null, next: string | null]>('by:'),
}

export const linksTarget = inEachTree('link-targets')

export const LINK_KEYS = {
  /** By the key of a link. Only those that some post asks for. */
  destination: keys<Destination>(''),
  /** The sources that link to one, newest first. */
  backlinks: keys<string[]>('backlinks:'),
  translations: keys<string[]>('translations:'),
  /** By an edition's name for a source: where those of its links lead that have a translation there. */
  translated: keys<Record<string, string>>('translated:'),
  linkedFiles: key<string[]>('linkedFiles'),
}
