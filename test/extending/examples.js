import { readFileSync } from 'node:fs'
import { ROOT } from '../helpers/project.js'

export const pageOf = (name) => readFileSync(`${ROOT}/docs/${name}`, 'utf8')

/** The files that a page of the docs shows: each is a line with its path, and then a fenced block. */
export function filesIn(page) {
  const files = {}
  // Several examples may add to site.yaml.
  for (const [, path, text] of page.matchAll(/^`(.+)`:\n\n```\w*\n([^]*?)^```$/gm)) {
    files[path] = (files[path] ?? '') + text
  }
  return files
}
