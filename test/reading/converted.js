import { parseHTML } from 'linkedom'

export const fragment = (html) => parseHTML(`<html><body>${html}</body></html>`).document.body

/** A post's converted body, parsed. */
export function bodyOf(site, source) {
  const text = site.read(`build/${source}.converted`)
  return fragment(text.slice(text.indexOf('\n---\n') + 5))
}
