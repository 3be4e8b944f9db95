import { placeOfUrl, urlOfPlace } from '../../base/links/urls.ts'
import { NOTICES, PROBLEMS } from '../../model/keys.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { CLAIM_KEYS, type Rework, type Route } from './keys.ts'
import { isPage } from './pages.ts'
import { ClaimsReader, type Wish } from './read.ts'
import { collision, isCopy, Router } from './router.ts'

type Texts = ReadonlyMap<string, string>

/** A theme's or a feature's rule gives way to a file of the site's, unless its text shows that it reworks that file. */
function givesWay(text: string | undefined, holder: Wish): boolean {
  if (text === undefined || !(isCopy(holder) || holder.rank === 'replace')) return false
  return !text.includes('originOf') && !text.split(/[\s'"`<>|;&()=]+(?:\.\/)?/).includes(holder.file)
}

/**
 * A rule in dofiles/output/ stands in for a generated file, as a file in static/ would. It takes the URL of a post or a
 * file of the author's only in order to make something of it.
 */
function addOutputRules(table: TableWriter, router: Router, rules: readonly Wish[], texts: Texts): void {
  const reworks: Rework[] = []
  for (const rule of rules) {
    const holder = router.holderOf(rule.output)
    if (!holder || holder.rank === 'normal') {
      router.claim(rule)
      continue
    }
    if (givesWay(texts.get(rule.file), holder)) continue
    router.replace(rule)
    table.add(CLAIM_KEYS.replaced(rule.output), holder.target)
    if (holder.rank === 'source' || holder.rank === 'replace') {
      const stages = /^(.*?\.[^./]+)\.(?:[^/]*\.)?html$/.exec(holder.target)?.[1]
      const inputs = [holder.target, holder.file, ...(stages ? [`${stages}.converted`, `${stages}.augmented`] : [])]
      reworks.push({ target: rule.target, inputs, otherwise: collision({ ...holder, line: undefined }, rule) })
    }
  }
  table.add(CLAIM_KEYS.reworks, reworks)
}

/** The table of all claims. The last `ruleCount` of the reader's wishes come from dofiles/output/. */
export function mergeClaims(reader: ClaimsReader, ruleCount: number, layersRules: Texts, wholeParts: string[]): string {
  const { wishes, own, problems, notices, isIncomplete } = reader
  const table = new TableWriter()
  const router = new Router(wishes.slice(0, wishes.length - ruleCount))
  addOutputRules(table, router, wishes.slice(wishes.length - ruleCount), layersRules)

  const [otherPages, routes]: Route[][] = [[], []]
  const withData = new Map(wishes.filter(({ data }) => data !== undefined).map((wish) => [wish.target, wish]))
  for (const wish of router.winners) {
    const { url, output, target, data } = wish
    ;(isPage(output) ? otherPages : routes).push([output, target])
    if (data !== undefined) withData.set(target, wish)
    if (!isPage(output)) table.add(CLAIM_KEYS.at(output), { url, target, data })
  }
  for (const { url, target, data } of withData.values()) table.add(CLAIM_KEYS.of(target), { url, target, data })
  const listed = wishes.filter((wish) => wish.listed).map(({ url }) => urlOfPlace(placeOfUrl(url)))
  return table
    .add(CLAIM_KEYS.otherPages, otherPages)
    .add(CLAIM_KEYS.listed, listed)
    .add(
      CLAIM_KEYS.own,
      own.map(([{ url, target }, rule]) => ({ url, target, rule })),
    )
    .add(CLAIM_KEYS.isIncomplete, isIncomplete)
    .add(CLAIM_KEYS.isUnsound, problems.length > 0)
    .add(PROBLEMS, [...problems, ...router.problems])
    .add(NOTICES, [...notices, ...router.notices])
    .add(CLAIM_KEYS.wholeParts, wholeParts)
    .add(CLAIM_KEYS.routes, routes)
    .toString()
}
