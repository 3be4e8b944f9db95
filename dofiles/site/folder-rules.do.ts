// Each _index file, and other generators' data files -> build/.site/folder-rules
// What each says of whether the posts and files around it are public.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { SOURCES } from '../../src/model/tree.ts'
import { rulesOfDataFile } from '../../src/pipeline/sources/data-files.ts'
import { FOLDER_KEYS, type FolderRule } from '../../src/pipeline/sources/folder-rules.ts'
import { isIndexFile, rulesOfIndexFile } from '../../src/pipeline/sources/index-files.ts'
import { SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

const saysAnything = ({ stance: { objections, isSettled, unlisted, due, expires }, isDefault }: FolderRule): boolean =>
  objections.length > 0 || (isDefault && isSettled) || (unlisted ?? due ?? expires) !== undefined

export default async function folderRules(job: Job): Promise<string> {
  const setting = await settingsOf(job)
  const rulers = (await job.value(SOURCES, SOURCE_KEYS.rulers)) ?? []
  const context = { content: setting('content'), rulers, timezone: () => setting('timezone') }
  const table = new TableWriter()
  for (const path of rulers) {
    const rules = await (isIndexFile(path) ? rulesOfIndexFile : rulesOfDataFile)(job, path, context)
    table.add(FOLDER_KEYS.rules(path), rules.filter(saysAnything))
  }
  return table.toString()
}
