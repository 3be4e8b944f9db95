import { formatDate } from '../base/dates/format.ts'
import { tagSlugOf } from '../base/links/slugs.ts'
import { nearest } from '../base/text/nearest.ts'
import { CONFIG, PREVIEW } from '../model/tree.ts'
import { OVERVIEW_ROWS, type Row } from '../pipeline/plan/overview.ts'
import { UsageError } from '../redo/system/errors.ts'
import { parseCommand, print, siteBase } from './common/command.ts'
import { builtTables } from './common/site-tables.ts'

export const usage = '[--drafts] [--tag TAG] [--json]'
export const details = `The newest come first, and pages last. A draft shows the URL that it has in the preview.
A post that is not deployed has the reason at the end of its line.

  --drafts    only drafts
  --tag TAG   only the posts with this tag
  --json      an array, with each post's path, slug and tags too

  redopress list --drafts
  redopress list --tag notes --json`

/** Longer titles push their own URL to the right, and no other. */
const MAX_TITLE_WIDTH = 50

function withTag(rows: readonly Row[], tag: string): Row[] {
  const tagged = rows.filter(({ tags }) => tags.some((each) => tagSlugOf(each) === tagSlugOf(tag)))
  if (tagged.length > 0) return tagged
  const meant = nearest(tag, new Set(rows.flatMap(({ tags }) => tags)))
  throw new UsageError(
    `redopress list: no post has the tag "${tag}"; ${meant ? `did you mean "${meant}"?` : 'leave out --tag'}`,
  )
}

function table(rows: readonly Row[], timezone: string): string {
  const widthOf = (field: 'state' | 'title'): number =>
    rows.reduce((width, row) => Math.max(width, row[field].length), 0)
  const [stateWidth, titleWidth] = [widthOf('state'), Math.min(widthOf('title'), MAX_TITLE_WIDTH)]
  const cellsOf = ({ state, date, title, url, path, reason }: Row): string[] => {
    const day = date === null ? '-' : formatDate(Date.parse(date), '%F', { timezone, language: 'en' })
    return [
      state.padEnd(stateWidth),
      day.padEnd(10),
      title.padEnd(titleWidth),
      url ?? path,
      ...(reason ? [`(${reason})`] : []),
    ]
  }
  return rows
    .map(
      (row) =>
        `${cellsOf(row)
          .join('  ')
          .replace(/\p{Cc}/gu, '?')}\n`,
    )
    .join('')
}

export async function run(args: string[]): Promise<number> {
  const { drafts, tag, json } = parseCommand(
    'list',
    args,
    { drafts: { type: 'boolean' }, tag: { type: 'string' }, json: { type: 'boolean' } },
    [0, 0],
  ).values
  const [config, overview] = await builtTables(siteBase('list'), [CONFIG, `${PREVIEW.site}/overview`])
  const all = overview.get(OVERVIEW_ROWS) ?? []
  const rows = (tag === undefined ? all : withTag(all, tag)).filter(({ state }) => !drafts || state === 'draft')
  print(json ? `${JSON.stringify(rows, undefined, 2)}\n` : table(rows, config.get('timezone') as string))
  return 0
}
