// Pages depend on the table of all claims, so what they claim themselves comes after it. A feature's filter reads a
// table NAME.offers, whose claims count if a published file was made from it and holds the name of one of its files.
import { posix } from 'node:path'
import { urlOfPlace } from '../../base/links/urls.ts'
import { foldCase } from '../../base/text/words.ts'
import { settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, dependencyFailed } from '../../redo/system/errors.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { CLAIM_KEYS, type Route } from './keys.ts'
import { ClaimsReader, type Wish } from './read.ts'
import { Router } from './router.ts'
import { claimsOnWithheld } from './withheld.ts'

/** A page can stop reading a table and keep its bytes. So only its bytes decide, and only those tables are depended on. */
export async function linkedOffers(job: Job, routes: readonly Route[]): Promise<string[]> {
  const targets = routes.map((route) => route[1])
  if ((await job.fingerprints(targets)).includes(undefined)) throw dependencyFailed()
  const linked: string[] = []
  for (const [table, users] of internalsOf(job).usersOf('.offers', targets)) {
    const names = [...new Table(await internalsOf(job).peek(table), table).keys()]
      .filter((key) => key.startsWith('/'))
      .map((url) => posix.basename(url))
    for (const user of users) {
      const text = await job.read(user)
      if (names.some((name) => text.includes(name)) && linked.push(table)) break
    }
  }
  return linked.sort()
}

const topOf = (output: string): string => foldCase(output.split('/', 1)[0])

export async function routeOffers(job: Job, tables: readonly string[], routes: readonly Route[]): Promise<string> {
  const reader = new ClaimsReader(job, (await settingsOf(job))('output'))
  await reader.read(tables.map((table) => [table, CONFIG_FILE]))
  // Several tables may offer one file.
  const offers = [...new Map(reader.wishes.map((wish) => [wish.output, wish])).values()]
  const tops = new Set(offers.map(({ output }) => topOf(output)))
  const router = new Router(
    routes
      .filter((route) => tops.has(topOf(route[0])))
      .map(([output, target]): Wish => ({ url: urlOfPlace(output), output, target, file: target, rank: 'source' })),
  )
  for (const offer of offers) router.claim(offer)
  const taken = offers.filter((offer) => router.holderOf(offer.output) === offer)
  const withheld = await claimsOnWithheld(
    job,
    taken.map((offer) => [offer, offer.file]),
  )
  const problems = [...reader.problems, ...router.problems, ...withheld]
  if (problems.length > 0 || reader.isIncomplete) throw new BuildError(problems)
  await job.ifchange(taken.map(({ target }) => target))
  return new TableWriter()
    .add(NOTICES, reader.notices)
    .add(
      CLAIM_KEYS.routes,
      taken.map(({ output, target }): Route => [output, target]),
    )
    .toString()
}
