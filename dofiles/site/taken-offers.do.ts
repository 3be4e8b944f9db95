// Every claimed target, and the NAME.offers that those read -> build/.site/taken-offers
// The claims that only a rendered page can make.
// @private
import { pageRoutes, routedClaims } from '../../src/pipeline/claims/keys.ts'
import { linkedOffers, routeOffers } from '../../src/pipeline/claims/offers.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function takenOffers(job: Job): Promise<string> {
  const routes = (await pageRoutes(job)).concat(await routedClaims(job))
  return routeOffers(job, await linkedOffers(job, routes), routes)
}
