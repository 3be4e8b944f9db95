// origins, every .scan -> build/.site/checked
// What is broken, each with the file and line at which it was written.
import { SCANS } from '../../src/model/tree.ts'
import { findFaults } from '../../src/pipeline/check/check.ts'
import { ORIGIN_KEYS, ORIGINS } from '../../src/pipeline/check/keys.ts'
import type { Scan } from '../../src/pipeline/check/scan.ts'
import type { Route } from '../../src/pipeline/claims/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function checked(job: Job): Promise<string> {
  const routes = (await job.value(ORIGINS, ORIGIN_KEYS.routes)) ?? []
  const pages = routes.filter(([output]) => /\.x?html?$/i.test(output))
  const scanTarget = ([output]: Route): string => `${SCANS}/${output}.scan`
  await job.ifchange(pages.map(scanTarget))
  const scans = new Map<Route, Scan>()
  for (const page of pages) scans.set(page, JSON.parse(await job.read(scanTarget(page))) as Scan)
  return findFaults(job, routes, scans)
}
