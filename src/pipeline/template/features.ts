// What the features that are on add to templates.
import type { FeatureRef } from '../../model/config.ts'
import type { Feature, Filter, Page, Transforms } from '../../model/feature.ts'
import type { PublishedPost, Tag } from '../../model/published.ts'
import type { Job } from '../../redo/interface/job.ts'
import { loadFeatures } from '../settings/features.ts'

type Getter<Owner> = (owner: Owner, page: Page) => unknown

export class Additions {
  readonly global = new Map<string, (page: Page) => unknown>()
  readonly page = new Map<string, (page: Page) => unknown>()
  readonly site = new Map<string, (page: Page) => unknown>()
  readonly post = new Map<string, Getter<PublishedPost>>()
  readonly tag = new Map<string, Getter<Tag>>()
  readonly filters = new Map<string, Filter>()
  readonly shown: NonNullable<Transforms['shown']>[] = []
  readonly menus: NonNullable<Feature['menu']>[] = []

  /** The built-in features come first. Of two with one name, the site's earliest feature wins. */
  constructor(features: readonly Feature[], builtInCount: number) {
    const addAll = <T>(map: Map<string, T>, added: Readonly<Record<string, T>> = {}): void =>
      Object.entries(added).forEach(([name, value]) => map.set(name, value))
    const weakestFirst = [...features.slice(0, builtInCount), ...features.slice(builtInCount).reverse()]
    for (const { variables, filters } of weakestFirst) {
      addAll(this.global, variables?.global)
      addAll(this.page, variables?.page)
      addAll(this.site, variables?.site)
      addAll(this.post, variables?.post)
      addAll(this.tag, variables?.tag)
      addAll(this.filters, filters)
    }
    for (const { transforms, menu } of features) {
      if (transforms?.shown) this.shown.push(transforms.shown)
      if (menu) this.menus.push(menu)
    }
  }
}

const known = new WeakMap<readonly FeatureRef[], Additions>()

/** Gives no promise once they are loaded. */
export function additionsOf(job: Job, refs: readonly FeatureRef[] = []): Additions | Promise<Additions> {
  const remember = (features: Feature[]): Additions => {
    const additions = new Additions(features, refs.filter((ref) => typeof ref === 'string').length)
    known.set(refs, additions)
    return additions
  }
  return known.get(refs) ?? loadFeatures(job, refs).then(remember)
}
