import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { BuildError, messageOf } from '../system/errors.ts'
import { readIfPresent } from '../system/files.ts'

interface Place {
  readonly path: string
  readonly line: number
}

const FRAME = /^\s+at (?:.*? \(|async )?((?:file:\/\/)?\/.*?):(\d+):\d+\)?$/gm

/** The innermost frame that lies in one of `files`. */
function placeInStack(stack: string, files: readonly string[]): Place | undefined {
  const frames = [...stack.matchAll(FRAME)].map(([, where, line]) => ({
    path: where.startsWith('file:') ? fileURLToPath(where) : where,
    line: Number(line),
  }))
  return frames.find(({ path }) => files.includes(path) && !path.includes('/node_modules/'))
}

/** Node names the importer of a missing module, but not the line. */
function placeOfImport(message: string): Place | undefined {
  const [, missing, path] = /'([^']+)' imported from (.+)/.exec(message) ?? []
  if (!path) return undefined
  const lines = readIfPresent(path)?.toString().split('\n') ?? []
  return {
    path,
    line: Math.max(lines.findIndex((line) => line.includes(missing.slice(missing.lastIndexOf('/') + 1))) + 1, 1),
  }
}

function placeOfMissingExport(message: string, files: readonly string[]): Place | undefined {
  const [, specifier, name] = /module '([^']+)' does not provide an export named '([^']+)'/.exec(message) ?? []
  for (const path of name ? files : []) {
    const lines = readIfPresent(path)?.toString().split('\n') ?? []
    const line = lines.findIndex((text) => text.includes(specifier) && (name === 'default' || text.includes(name))) + 1
    if (line > 0) return { path, line }
  }
  return undefined
}

/** Turns what a user's module threw into a problem at its file and line. `files` starts with the module itself. */
export function blame(error: unknown, files: readonly string[], base: string): BuildError {
  if (error instanceof BuildError) return error
  const { stack = '', place } = Object(error) as { stack?: string; place?: Place }
  const message = messageOf(error).split('\n')[0]
  const { path, line } = place ??
    placeOfImport(message) ??
    placeOfMissingExport(message, files) ??
    placeInStack(stack, files) ?? { path: files[0], line: 1 }
  return new BuildError({ file: relative(base, path), line, message: message.replaceAll(`${base}/`, '') })
}
