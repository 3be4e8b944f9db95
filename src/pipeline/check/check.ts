// Compares every page's links with what the site holds.
import { fileAt } from '../../base/links/urls.ts'
import { nearest } from '../../base/text/nearest.ts'
import { compareText } from '../../base/text/words.ts'
import { settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import type { Job } from '../../redo/interface/job.ts'
import { formatProblem, type Problem } from '../../redo/system/errors.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import type { Route } from '../claims/keys.ts'
import { linksOf, Plan } from '../plan/reader.ts'
import { featuresFor } from '../settings/features.ts'
import { Blame, type Mention } from './blame.ts'
import { CHECK_KEYS } from './keys.ts'
import { partsOf, type Reference, type Scan } from './scan.ts'

interface Finding {
  readonly route: Route
  readonly reference: Reference
  /** Gives nothing if what the author wrote excuses it. */
  describe(mention: Mention): string | undefined
}

/** Browsers go to these in any page. */
const BUILT_IN_ANCHOR = /^(?:top|)$/i

function brokenLinks(routes: readonly Route[], scans: ReadonlyMap<Route, Scan>, siteUrl: string): Finding[] {
  const outputs = new Map(routes.map((route) => [route[0], route]))
  const findings: Finding[] = []
  for (const [route, { links }] of scans) {
    for (const reference of links) {
      const [path, fragment] = partsOf(reference.address, siteUrl)
      // Servers answer a folder's name with its index.
      const target = outputs.get(fileAt(path)) ?? outputs.get(`${path}/index.html`)
      const anchors = target && scans.get(target)?.anchors
      const anchor = fragment.replace(/:~:.*/, '')
      if (!target) {
        const what = reference.isImage ? 'the image' : 'the link to'
        findings.push({
          route,
          reference,
          describe: ({ typed }) =>
            `${what} "${typed}" is broken, as the site has no such file; correct the path, or add the file`,
        })
      } else if (anchors && !anchors.includes(anchor) && !BUILT_IN_ANCHOR.test(anchor)) {
        const meant = nearest(
          anchor,
          anchors.filter((each) => !each.startsWith('_')),
        )
        const remedy = meant === undefined ? 'remove that part' : `did you mean "#${meant}"?`
        findings.push({
          route,
          reference,
          describe: ({ typed }) => `the link to "${typed}" is broken, as that page has no such anchor; ${remedy}`,
        })
      }
    }
  }
  return findings
}

/** Markdown's `![](a.png)` also gives an empty alt, so only one that is spelled out marks an image as decoration. */
const hasAlt = (line: string): boolean =>
  /!\[[^\]]+\]|<img\s[^<>]*\balt\b|\balt\s*=/i.test(line) && !/!\[\s*\]|<img\s(?![^<>]*\balt\b)[^<>]*>/i.test(line)

function undescribedImages(scans: ReadonlyMap<Route, Scan>): Finding[] {
  const describe = ({ typed, text }: Mention): string | undefined =>
    hasAlt(text)
      ? undefined
      : `the image "${typed.slice(0, 100)}" has no alt text; describe it, or write <img alt=""> if it only decorates`
  return [...scans].flatMap(([route, { undescribed }]) =>
    undescribed.map((reference) => ({ route, reference, describe })),
  )
}

/** A link that many pages show is reported once, where it was written. */
async function problemsOf(findings: readonly Finding[], blame: Blame, output: string): Promise<Problem[]> {
  const problems: Problem[] = []
  const add = (finding: Finding, mention: Mention): void => {
    const message = finding.describe(mention)
    if (message) problems.push({ file: mention.file, line: mention.line, message })
  }
  const traced = new Set<string>()
  for (const finding of findings) {
    for (const mention of await blame.inContent(finding.route, finding.reference)) {
      add(finding, mention)
      traced.add(finding.reference.address)
    }
  }
  for (const finding of findings) {
    const { reference, route } = finding
    if (traced.has(reference.address)) continue
    traced.add(reference.address)
    const [mention] = await blame.inTheme(reference)
    // No post has it, so the empty alt is a template's, and is meant.
    if (!mention && reference.hasEmptyAlt) continue
    add(finding, mention ?? { file: `${output}/${route[0]}`, line: 1, typed: reference.url, text: '' })
  }
  return problems
}

function inOrder(problems: readonly Problem[]): Problem[] {
  const unique = new Map(problems.map((problem) => [formatProblem(problem), problem]))
  return [...unique.values()].sort((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0))
}

/** `scans` has those of the routes that are pages. */
export async function findFaults(job: Job, routes: readonly Route[], scans: ReadonlyMap<Route, Scan>): Promise<string> {
  const setting = await settingsOf(job)
  const blame = new Blame(await Plan.open(job), setting)
  // A link to a draft is not in its page at all, so only the plan knows of it.
  const errors = [
    ...((await linksOf(job)).get(NOTICES) ?? []),
    ...(await problemsOf(brokenLinks(routes, scans, setting('url')), blame, setting('output'))),
  ]
  for (const feature of await featuresFor(job, 'checking')) errors.push(...((await feature.check?.(job)) ?? []))
  const warnings = await problemsOf(undescribedImages(scans), blame, setting('output'))
  return new TableWriter()
    .add(CHECK_KEYS.pages, scans.size)
    .add(CHECK_KEYS.errors, inOrder(errors))
    .add(CHECK_KEYS.warnings, inOrder(warnings))
    .toString()
}
