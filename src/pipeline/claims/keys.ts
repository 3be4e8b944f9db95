// The table of all claims, and how rules read it.
import { fileOfUrl } from '../../base/links/urls.ts'
import { key, keys } from '../../model/keys.ts'
import { TEMPLATES, type Tree, treeOf } from '../../model/tree.ts'
import type { Job, Key, Values } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { gather } from '../plan/gather.ts'

/** A file of the output folder, and the file that it is a copy of. */
export type Route = readonly [output: string, from: string]

export interface FoundClaim<Data = unknown> {
  readonly url: string
  readonly target: string
  readonly data: Data
}

/** A file of the author's whose URL a rule in dofiles/output/ has taken. That rule must make something of it. */
export interface Rework {
  readonly target: string
  readonly inputs: readonly string[]
  readonly otherwise: Problem
}

export const claimsTarget = (tree: Tree): string => `${tree.site}/all-claims`

export const CLAIM_KEYS = {
  /** The parts whose pages are published without going through the router, and the routes of all other claims. */
  wholeParts: key<string[]>('wholeParts'),
  /** Pages apart, such as those of lists. An edit changes feeds and the sitemap, and leaves these alone. */
  otherPages: key<Route[]>('otherPages'),
  routes: key<Route[]>('routes'),
  /** By output, for what is not a page. */
  at: keys<FoundClaim>('at:'),
  /** By target, for the claims that have data. */
  of: keys<FoundClaim>('of:'),
  listed: key<string[]>('listed'),
  /** The claims that no built-in rule made. */
  own: key<{ url: string; target: string; rule: string }[]>('own'),
  /** By output: what would be there but for a rule in dofiles/output/. */
  replaced: keys<string>('replaced:'),
  /** Whether it names targets that nothing can make. */
  isUnsound: key<boolean>('isUnsound'),
  reworks: key<Rework[]>('reworks'),
  /** Whether some table of claims could not be built. */
  isIncomplete: key<boolean>('isIncomplete'),
}

export const wholeParts = async (job: Job): Promise<string[]> =>
  (await job.value(claimsTarget(treeOf(job.target)), CLAIM_KEYS.wholeParts)) ?? []

/** The pages that lie in no whole part are staged and published as one more. */
const OTHER_PAGES = 'loose'

export const publishedParts = async (job: Job): Promise<string[]> => [...(await wholeParts(job)), OTHER_PAGES]

const routedAs = async (job: Job, kind: Key<Route[]>): Promise<Route[]> =>
  (await job.value(claimsTarget(treeOf(job.target)), kind)) ?? []

export const routesOfPart = (job: Job, part: string): Promise<Route[]> =>
  part === OTHER_PAGES ? routedAs(job, CLAIM_KEYS.otherPages) : gather(job, [part], 'pages-part', CLAIM_KEYS.routes)

/** Those of the claims that are not pages. */
export const fileRoutes = (job: Job): Promise<Route[]> => routedAs(job, CLAIM_KEYS.routes)

/** Those of every whole part. */
export const pageRoutes = async (job: Job): Promise<Route[]> =>
  gather(job, await wholeParts(job), 'pages-part', CLAIM_KEYS.routes)

/** Those of the claims that lie in no whole part. */
export const routedClaims = async (job: Job): Promise<Route[]> =>
  (await routesOfPart(job, OTHER_PAGES)).concat(await fileRoutes(job))

/** As lines of the table `routes`. `output` is the output folder. */
export const formatOrigins = (routes: readonly Route[], output: string): string =>
  formatTable(routes.map((route) => [`${output}/${route[0]}`, route[1]] as const))

/** In the table of templates: whether one of them names a feature's filter. No template can have this name. */
export const MAY_OFFER = key<boolean>('/mayOffer')

/** The table of the offers that pages have taken up. A site whose templates can cause none has no such target. */
export const takenOffers = async (job: Job, tree: Tree): Promise<Values | undefined> =>
  (await job.value(TEMPLATES, MAY_OFFER)) ? job.values(`${tree.site}/taken-offers`) : undefined

export const offeredRoutes = async (job: Job): Promise<Route[]> =>
  (await takenOffers(job, treeOf(job.target)))?.get(CLAIM_KEYS.routes) ?? []

/** Every route that lies in no whole part: those of the claims, and of the offers that pages have taken up. */
export const looseRoutes = async (job: Job): Promise<Route[]> =>
  (await routedClaims(job)).concat(await offeredRoutes(job))

export interface Claims {
  /** The claim that names a target, if that has `data`. By default, the job's own target. Fails if there is none. */
  of<Data>(target?: string): FoundClaim<Data>
  /** What is published at a URL that is not a page's. */
  at<Data>(url: string): FoundClaim<Data | undefined> | undefined
  /** The URLs of the claims that are `listed`. */
  listed(): readonly string[]
}

export async function claims(job: Job): Promise<Claims> {
  const values = await job.values(claimsTarget(treeOf(job.target)))
  return {
    of<Data>(target = job.target): FoundClaim<Data> {
      const claim = values.get(CLAIM_KEYS.of(target))
      if (claim) return claim as FoundClaim<Data>
      throw new BuildError({ message: `redo: no claim with data names ${target}; check the name` })
    },
    at: <Data>(url: string) => values.get(CLAIM_KEYS.at(fileOfUrl(url))) as FoundClaim<Data> | undefined,
    listed: () => values.get(CLAIM_KEYS.listed) ?? [],
  }
}
