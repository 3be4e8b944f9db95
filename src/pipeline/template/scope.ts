import type { Page } from '../../model/feature.ts'
import type { Values } from '../../redo/interface/job.ts'
import { Additions } from './features.ts'
import type { FilterScope } from './filters.ts'
import { TEMPLATE, type TemplateSource } from './templates.ts'

/** What Liquid needs of the page being rendered. */
export interface RenderScope extends FilterScope {
  readonly templates: Values
  readonly additions: Additions
  readonly page: Page
}

const fileNames = new Map<string, string>()

export function fileOfTemplate(name: string): string {
  let file = fileNames.get(name)
  if (file === undefined) {
    fileNames.set(name, (file = name.replace(/^\.?\//, '').normalize('NFC') + (/\.\w+$/.test(name) ? '' : '.liquid')))
  }
  return file
}

export const sourceIn = ({ templates }: RenderScope, name: string): TemplateSource | undefined =>
  templates.get(TEMPLATE(fileOfTemplate(name)))

export const noSuchTemplate = (name: string): Error =>
  new Error(`there is no template "${name}"; add templates/${fileOfTemplate(name)}, or correct the name`)

export const endlessIncludes = (): Error => new Error('templates include each other without end; remove one include')
