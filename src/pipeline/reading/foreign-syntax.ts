// Finds what other generators would have run. Here it stays text, which the author should hear about.
import { lineAt } from '../../base/text/decode.ts'
import type { Settings } from '../../model/config.ts'

const MAX_WARNINGS = 10

/** Code comes first, so that what it quotes is passed over. */
const TOKEN = new RegExp(
  [
    /^[ \t>]*(?:[-+*] +|\d{1,9}\. +)?(?<fence>`{3,}(?![^\n]*`)|~{3,}(?!~))[^]*?(?:\n[ \t>]*\k<fence>[`~]*[ \t]*$|(?![^]))/,
    /(?<=\n\n|^(?<![^]))(?:(?: {4}|\t).*\n?)+/,
    /(?<!`)(?<ticks>`{1,3})(?!`)(?:(?!\n\n)[^]){1,1000}?\k<ticks>/,
    /<(?<element>pre|code|script|style)\b[^]*?(?:<\/\k<element>>|(?![^]))/,
    /\{\{[<%]\s{0,9}(?<shortcode>\w[\w./-]{0,60})/,
    /\{%-?\s{0,9}(?!end)(?<tag>\w{1,60})[^%]{0,500}%\}/,
    /\{\{-?\s{0,9}(?:(?<call>\w{1,60})\(|(?<variable>(?:site|page|post|config)\.\w{1,60}|["'][^\n"'{]{0,200}["'] ?\| ?\w{1,60}))/,
    /\{:(?<attributes> ?[.#][\w-]{1,60}|toc| ?\w{1,60}=)[^\n{}]{0,200}\}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
)

function describe({
  shortcode,
  tag,
  call,
  variable,
  attributes,
}: Record<string, string | undefined>): string | undefined {
  if (shortcode ?? call) return `the shortcode "${shortcode ?? call}"`
  if (variable) {
    return `the template expression ${/^["']/.test(variable) ? `with "${variable.replace(/.*\| ?/, '')}"` : `"${variable}"`}`
  }
  return tag ? `the template tag "${tag}"` : attributes && 'a kramdown attribute list'
}

/** Nothing if the site runs it. */
function remedyFor(
  { shortcode, call, tag, attributes }: Record<string, string | undefined>,
  setting: Settings,
): string | false {
  if (attributes) return setting('markdown').flavor !== 'kramdown' && 'set "markdown: {flavor: kramdown}" in site.yaml'
  const [chosen, needed] = [setting('shortcodes'), shortcode ? 'hugo' : call ? 'zola' : 'liquid']
  if (!chosen) return `set "shortcodes: ${needed}" in site.yaml`
  const isRun = chosen === needed || (tag ? chosen !== 'hugo' : call !== undefined && chosen === 'liquid')
  return !isRun && 'write Markdown or HTML in its place'
}

/** One warning for each construct, at its first use, as `line: message`. */
export function foreignSyntaxIn(body: string, bodyLine: number, setting: Settings): string[] {
  if (!body.includes('{') || !/\{[{%:]/.test(body)) return []
  const warnings = new Map<string, string>()
  for (const { groups = {}, index } of body.matchAll(TOKEN)) {
    const what = describe(groups)
    if (!what || warnings.has(what)) continue
    const remedy = remedyFor(groups, setting)
    if (!remedy) continue
    const line = bodyLine + lineAt(body, index) - 1
    warnings.set(what, `${line}: ${what} is not run, and shows as text; ${remedy}, or mark it as code`)
    if (warnings.size === MAX_WARNINGS) break
  }
  return [...warnings.values()]
}
