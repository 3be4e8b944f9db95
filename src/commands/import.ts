import { CONFIG_FILE } from '../model/settings/layout.ts'
import { UsageError } from '../redo/system/errors.ts'
import { parseCommand, print } from './common/command.ts'
import { finish } from './import/finish.ts'
import { Move } from './import/frame/move.ts'
import { OldSite } from './import/frame/old-site.ts'
import { formatReport } from './import/frame/report.ts'
import { writeFiles } from './import/frame/write.ts'
import { chooseGenerator, NAMES } from './import/generators.ts'

export const usage = '[--from GENERATOR] [--against DIR] [--dry-run]'
export const details = `Run it in the old blog's folder. It writes site.yaml, shortcodes and imported.yaml,
overwrites nothing, and runs none of the blog's code.

  --from GENERATOR   One of ${NAMES.join(', ')}.
  --against DIR      The site as any generator built it. Its URLs and feed ids are kept.
  --dry-run          Prints the report and the settings, and writes nothing.

  redopress import --against ../old-site`

const OPTIONS = {
  from: { type: 'string' },
  against: { type: 'string' },
  'dry-run': { type: 'boolean', default: false },
} as const

export async function run(args: string[]): Promise<number> {
  const { from, against, 'dry-run': isDryRun } = parseCommand('import', args, OPTIONS, [0, 0]).values
  const [old, move] = [new OldSite(process.cwd()), new Move()]
  const chosen = await chooseGenerator(old, from)
  if (!chosen && against === undefined) {
    throw new UsageError(
      `redopress import: no generator's configuration is here; go to the blog's folder, give --from with one of ${NAMES.join(', ')}, or give --against with the built site`,
    )
  }
  const generator = chosen?.generator ?? (await import('./import/generators/unknown.ts'))
  await generator.read(old, move)
  await finish(old, move, against)
  if (!isDryRun) writeFiles(old.base, move.files)
  print(
    chosen
      ? `Read this folder as a site for ${chosen.name}${chosen.sign ? `, because of ${chosen.sign}` : ''}.\n`
      : 'Read this folder by its built site.\n',
  )
  print(formatReport(move, isDryRun))
  const settings = move.files.get(CONFIG_FILE)
  if (isDryRun) print(settings ? `\n${CONFIG_FILE}:\n\n${settings}` : '')
  else {
    print(
      `\nNext, run "redo", and then "redopress compare ${against ?? 'DIR" with the old built site'}${against ? '"' : ''}.\n`,
    )
  }
  return 0
}
