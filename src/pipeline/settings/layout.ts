// The settings that name folders. A wrong one could have us delete or publish the wrong files, so it stops everything.
import { isAbsolute, relative, resolve } from 'node:path'
import { type Fields, splitWords } from '../../base/fields/fields.ts'
import { plainYamlFields, yamlFields } from '../../base/fields/yaml.ts'
import { decodeText } from '../../base/text/decode.ts'
import { CONFIG_FILE, DEFAULT_THEME, type Layout, LAYOUT_SETTINGS } from '../../model/settings/layout.ts'
import { refuse } from '../../model/settings/setting.ts'
import type { Job } from '../../redo/interface/job.ts'
import { STATE_FOLDER } from '../../redo/interface/project.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { isBelow, isOutside, realPath } from '../../redo/system/names.ts'
import { folderAt, isPackageName, packageFolder } from './locate.ts'

/** Folders that have a meaning of their own in every site. */
export const RESERVED = [
  'build',
  'preview',
  STATE_FOLDER,
  '.git',
  'static',
  'templates',
  'themes',
  'dofiles',
  'node_modules',
]

export function configFields(bytes: Uint8Array): Fields {
  const block = { file: CONFIG_FILE, text: decodeText(bytes), firstLine: 1 }
  return plainYamlFields(block) ?? yamlFields(block)
}

/** Whether the absolute path `outer` is `inner` or holds it. Ignores case, as some file systems do. */
export function holds(outer: string, inner: string): boolean {
  const path = relative(outer.toLowerCase(), inner.toLowerCase())
  return !isOutside(path) && !isAbsolute(path)
}

function checkOutput(fields: Fields, base: string, { content, output }: Layout): void {
  const real = (folder: string): string => realPath(resolve(base, folder))
  const realOutput = real(output)
  const reject = (why: string): void =>
    fields.reject(
      fields.keyOf('output', 'content') ?? 'output',
      `the output folder "${output || '.'}" ${why}; choose a folder of its own, such as public`,
    )
  const reserved = RESERVED.find((folder) => holds(real(folder), realOutput))
  if (holds(realOutput, base)) reject('holds the site itself')
  else if (holds(realOutput, real(content))) reject('holds the posts')
  else if (content !== '' && holds(real(content), realOutput)) reject('lies among the posts')
  else if (reserved) reject(`is ${reserved}/, which has another use`)
}

function readLayers(fields: Fields, base: string, { theme, features }: Omit<Layout, 'layers'>, job?: Job): string[] {
  const own = /^[^./][^/]*$/.test(theme) ? folderAt(base, `themes/${theme}`, job) : undefined
  const themeFolder = own ?? (theme === DEFAULT_THEME ? `themes/${theme}` : packageFolder(base, theme, job))
  if (themeFolder === undefined) {
    refuse(fields, 'theme', `there is no folder themes/${theme}, and no such package; add one, or remove this line`)
  }
  const featureFolders = features.map((name) => {
    const folder = (isPackageName(name) ? packageFolder : folderAt)(base, name, job)
    const remedy = isPackageName(name)
      ? `run "npm install ${name}" in the site, or start a path with ./`
      : 'check the path'
    return folder || refuse(fields, 'features', `the feature "${name}" was not found; ${remedy}`)
  })
  return [themeFolder, ...new Set(featureFolders)] as string[]
}

/** With a job, that depends on where the theme and the features were found. */
export function readLayout(fields: Fields, base: string, job?: Job): Layout {
  const text = (name: 'content' | 'output' | 'theme'): string => fields.text(name) ?? LAYOUT_SETTINGS[name].default
  const known = fields.problems.length
  const named = {
    content: relative(base, resolve(base, text('content'))),
    output: relative(base, resolve(base, text('output'))),
    theme: text('theme'),
    features: fields.list(splitWords, 'features') ?? [],
  }
  const layout = { ...named, layers: readLayers(fields, base, named, job) }
  const { content } = layout
  checkOutput(fields, base, layout)
  const generated = RESERVED.slice(0, 4).find((name) => content === name || isBelow(content, name))
  if (generated) {
    fields.reject(fields.keyOf('content') ?? 'content', `the posts cannot lie in ${generated}/; choose another folder`)
  } else if (content !== 'content' && !statIfPresent(resolve(base, content))?.isDirectory()) {
    fields.reject(
      fields.keyOf('content') ?? 'content',
      `there is no folder "${content}"; name the folder that holds the posts`,
    )
  }
  if (fields.problems.length > known) throw new BuildError(fields.problems)
  return layout
}
