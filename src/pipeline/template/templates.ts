import { decodeText } from '../../base/text/decode.ts'
import { compareText } from '../../base/text/words.ts'
import { CONFIG_KEYS, settingsOf } from '../../model/config.ts'
import { keys, member } from '../../model/keys.ts'
import { CONFIG, TEMPLATES, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, isOutside } from '../../redo/system/names.ts'
import { PART_KEYS, planTarget } from '../plan/keys.ts'
import { removeRuleless } from '../sources/generated.ts'
import { filesBelow } from '../sources/walk.ts'

export interface TemplateSource {
  readonly file: string
  readonly text: string
}

/** By name. A page depends on the names that it asked for. */
export const TEMPLATE = keys<TemplateSource>('')

/** Where the package lies must not be part of a value, or moving the site would render every page again. */
export const labelOf = (file: string, name: string): string => (isOutside(file) ? `(built in)/templates/${name}` : file)

/** The templates of a folder, with those that a do file there makes. */
function namesIn(job: Job, folder: string): string[] {
  removeRuleless(
    job,
    job.targets(folder).filter((file) => file.endsWith('.liquid')),
  )
  return filesBelow(job, folder, { skips: (_path, leaf) => leaf.startsWith('.') }).map((name) =>
    name.replace(/(?<=\.liquid)\.do(?:\.ts)?$/, ''),
  )
}

/** Every template, from the first of the folders that has it. */
export async function templatesIn(job: Job, folders: readonly string[]): Promise<Map<string, TemplateSource>> {
  const found = new Map<string, TemplateSource>()
  for (const folder of folders) {
    for (const name of namesIn(job, folder)) {
      const file = `${folder}/${name}`
      if (!found.has(name.normalize('NFC'))) {
        found.set(name.normalize('NFC'), { file: labelOf(file, name), text: decodeText(await job.readBytes(file)) })
      }
    }
  }
  return found
}

export async function namesFeatureFilter(job: Job, templates: Iterable<TemplateSource>): Promise<boolean> {
  const filters = new Set(await job.value(CONFIG, CONFIG_KEYS.featureFilters))
  return [...templates].some(({ text }) => [...text.matchAll(/\|\s*([\w-]+)/g)].some(([, name]) => filters.has(name)))
}

/** One warning for each template that posts name and the site lacks. */
export async function missingTemplates(job: Job): Promise<Problem[]> {
  const named = new Map(
    (await job.value(planTarget(treeOf(job.target)), PART_KEYS.templates))?.toSorted((a, b) => compareText(b[1], a[1])),
  )
  if (named.size === 0) return []
  const [templates, content] = [await job.values(TEMPLATES), (await settingsOf(job))('content')]
  return [...named]
    .filter(([name]) => !templates.get(member(TEMPLATE(name), 'file')))
    .map(([name, source]) => ({
      file: childOf(content, source),
      message: `there is no template ${name}, so the usual one serves; add templates/${name}, or remove "template"`,
    }))
}
