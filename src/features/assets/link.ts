import { posix } from 'node:path'
import type { Page } from 'redopress'
import { targetOf } from './names.ts'

/** Its errors are plain ones, to which the template's file and line are added. */
export async function linkToAsset(page: Page, typed: unknown): Promise<string> {
  if (typeof typed !== 'string' || typed.trim() === '') {
    throw new Error(`"asset" got no file name; write it like {{ 'main.css' | asset }}`)
  }
  const name = posix.normalize(typed.normalize('NFC').replace(/^\/+/, ''))
  if (/^\.\.?(?:\/|$)|\/$|\p{Cc}|[^/]{230}/u.test(name)) {
    throw new Error(`"${typed.slice(0, 200)}" is no path of a file in assets/; write it like 'css/main.css'`)
  }
  // To read the offers, whole, is what lets them be taken up. The first is the asset's own.
  const url = /^"(\/[^"]*)/.exec(await page.job.read(targetOf(name, 'offers')))?.[1]
  if (url === undefined) throw new Error(`there is no asset "${name}"; add assets/${name}, or correct the name`)
  return page.link(url)
}
