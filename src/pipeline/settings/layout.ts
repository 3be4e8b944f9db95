// The settings that name folders. A wrong one could have us delete or publish the wrong files, so it stops everything.
import { isAbsolute, relative, resolve } from 'node:path'
import type { Fields } from '../../base/fields/fields.ts'
import { plainYamlFields, yamlFields } from '../../base/fields/yaml.ts'
import { decodeText } from '../../base/text/decode.ts'
import { CONFIG_FILE, DEFAULT_THEME, type Layout } from '../../model/config.ts'
import { STATE_FOLDER } from '../../redo/interface/project.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { isBelow, isOutside, realPath } from '../../redo/system/names.ts'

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
  const refuse = (why: string): void =>
    fields.reject(
      fields.keyOf('output', 'content') ?? 'output',
      `the output folder "${output || '.'}" ${why}; choose a folder of its own, such as public`,
    )
  const reserved = RESERVED.find((folder) => holds(real(folder), realOutput))
  if (holds(realOutput, base)) refuse('holds the site itself')
  else if (holds(realOutput, real(content))) refuse('holds the posts')
  else if (content !== '' && holds(real(content), realOutput)) refuse('lies among the posts')
  else if (reserved) refuse(`is ${reserved}/, which has another use`)
}

export function readLayout(fields: Fields, base: string): Layout {
  const folder = (key: string, fallback: string): string => relative(base, resolve(base, fields.text(key) ?? fallback))
  const known = fields.problems.length
  const layout = {
    content: folder('content', 'content'),
    output: folder('output', 'public'),
    theme: fields.text('theme') ?? DEFAULT_THEME,
  }
  const { content, theme } = layout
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
  if (
    theme !== DEFAULT_THEME &&
    (!/^[^./][^/]*$/.test(theme) || !statIfPresent(`${base}/themes/${theme}`)?.isDirectory())
  ) {
    fields.reject(fields.keyOf('theme') ?? 'theme', `there is no folder themes/${theme}; add it, or remove this line`)
  }
  if (fields.problems.length > known) throw new BuildError(fields.problems)
  return layout
}
