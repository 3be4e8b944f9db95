import { readFileSync } from 'node:fs'
import { ROOT } from '../helpers/project.js'

export const pageOf = (name) => readFileSync(`${ROOT}/docs/${name}`, 'utf8')

/** The files that a page of the docs shows: each is a line with its path, and then a fenced block. */
export const filesIn = (page) =>
  Object.fromEntries([...page.matchAll(/^`(.+)`:\n\n```\w*\n([^]*?)^```$/gm)].map(([, path, text]) => [path, text]))
