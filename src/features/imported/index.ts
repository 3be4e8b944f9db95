// imported.yaml: the URLs and feed ids that single posts had under another generator.
import type { Transforms } from 'redopress'
import { FILE, HAS_PINS, pinsOf, TABLE } from './table.ts'

export const needsFile = FILE

export const transforms: Transforms = {
  async frontMatter(front, job) {
    const table = await job.values(TABLE)
    let pins = table.get(pinsOf(front.source))
    for (const source of pins || !table.get(HAS_PINS) ? [] : await front.formerSources()) {
      pins = table.get(pinsOf(source)) ?? pins
    }
    if (pins) front.override(pins, { file: FILE })
  },
}
