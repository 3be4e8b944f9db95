import { CONFIG_FILE } from '../model/settings/layout.ts'
import { UsageError } from '../redo/system/errors.ts'
import { parseCommand, print } from './common/command.ts'
import { finish } from './import/frame/finish.ts'
import { Move } from './import/frame/move.ts'
import { OldSite } from './import/frame/old-site.ts'
import { formatReport } from './import/frame/report.ts'
import { formatSettings } from './import/frame/settings-file.ts'
import { spareExisting, writeFiles } from './import/frame/write.ts'
import { chooseGenerator, NAMES } from './import/generators.ts'

export const usage = '[--from GENERATOR] [--dry-run]'
export const details = `Run it in the old blog's folder. It writes site.yaml and shortcodes, overwrites nothing,
and runs none of the blog's code.

  --from GENERATOR   One of ${NAMES.join(', ')}.
  --dry-run          Prints the report and the settings, and writes nothing.`

const OPTIONS = { from: { type: 'string' }, 'dry-run': { type: 'boolean', default: false } } as const

export async function run(args: string[]): Promise<number> {
  const { from, 'dry-run': isDryRun } = parseCommand('import', args, OPTIONS, [0, 0]).values
  const [old, move] = [new OldSite(process.cwd()), new Move()]
  const chosen = await chooseGenerator(old, from)
  if (!chosen) {
    throw new UsageError(
      `redopress import: no generator's configuration is here; go to the blog's folder, or give --from with one of ${NAMES.join(', ')}`,
    )
  }
  await chosen.generator.read(old, move)
  await finish(old, move)
  const settings = formatSettings(move.settings)
  move.files.set(CONFIG_FILE, settings)
  spareExisting(old, move)
  if (!isDryRun) writeFiles(old.base, move.files)
  print(`Read this folder as a site for ${chosen.name}${chosen.sign ? `, because of ${chosen.sign}` : ''}.\n`)
  print(formatReport(move, isDryRun))
  print(isDryRun ? `\n${CONFIG_FILE}:\n\n${settings}` : '\nNext, run "redo", and then "redo check".\n')
  return 0
}
