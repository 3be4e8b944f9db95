import { decodeText } from '../../base/text/decode.ts'
import { settingsOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { isOutside } from '../../redo/system/names.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { layersOf } from '../settings/layers.ts'
import { filesBelow } from '../sources/walk.ts'

export interface TemplateSource {
  readonly file: string
  readonly text: string
}

/** Where the package lies must not be part of a value, or moving the site would render every page again. */
const labelOf = (file: string, name: string): string => (isOutside(file) ? `(built in)/templates/${name}` : file)

/** Every template by name, from the nearest layer that has it. A page depends on the names that it asked for. */
export async function templates(job: Job): Promise<string> {
  const found = new Map<string, TemplateSource>()
  for (const layer of layersOf(job, (await settingsOf(job))('theme'), 'templates')) {
    for (const name of filesBelow(job, layer, { skips: (_path, leaf) => leaf.startsWith('.') })) {
      const file = `${layer}/${name}`
      if (!found.has(name.normalize('NFC'))) {
        found.set(name.normalize('NFC'), { file: labelOf(file, name), text: decodeText(await job.readBytes(file)) })
      }
    }
  }
  return formatTable(found)
}
