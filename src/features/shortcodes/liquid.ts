// `shortcodes: liquid`. The post is a template as in Jekyll: nothing is escaped, and what it gives is then converted.
import { Context, Liquid, LiquidError, type Template, toPromise } from 'liquidjs'
import { BuildError, settingsOf } from 'redopress'
import type { Expand, Expansion } from './expansion.ts'
import { blamed } from './problems.ts'
import { addJekyllFilters } from './jekyll-filters.ts'
import { addJekyllTags, addShortcodeTags, WHOLE_LINK } from './jekyll-tags.ts'
import { jekyllVariables } from './jekyll-variables.ts'

/** Characters and items that filters and ranges may make. */
const MEMORY_LIMIT = 50_000_000

/** Ruby's Liquid reads what it can of `{{ … }}` and drops the rest, which old posts rely on by accident. */
function parse(liquid: Liquid, text: string): Template[] {
  try {
    return liquid.parse(text)
  } catch {
    return liquid.parse(withoutBadOutputs(liquid, text))
  }
}

function withoutBadOutputs(liquid: Liquid, text: string): string {
  const PARTS =
    /\{%-?\s{0,9}raw\s{0,9}-?%\}[^]*?(?:\{%-?\s{0,9}endraw|$)|\{%(?:(?!\{%)[^])*?%\}|\{\{((?:(?!\{\{)[^}])*)\}\}?/g
  return text.replace(PARTS, (whole, expression?: string) => {
    if (expression === undefined || !whole.endsWith('}}')) return whole
    try {
      liquid.parse(whole)
      return whole
    } catch {
      return `{% comment %}${whole.replace(/[^\n]/g, '')}{% endcomment %}`
    }
  })
}

function asProblem(error: unknown, file: string, firstLine: number): unknown {
  if (!(error instanceof LiquidError)) return error
  let cause: Error = error
  while (cause instanceof LiquidError && cause.originalError) cause = cause.originalError
  const line = firstLine + error.token.getPosition()[0] - 1
  if (cause instanceof BuildError) return blamed(cause, file, line, /\w+/.exec(error.token.getText())?.[0] ?? '')
  const message = cause.message.replace(/, (?:file:.*, )?line:\d+, col:\d+$/, '').slice(0, 300)
  const remedy = 'correct the Liquid, or put it between {% raw %} and {% endraw %}'
  return new BuildError({ file, line, message: message.includes('; ') ? message : `${message}; ${remedy}` })
}

export function byLiquid(expansion: Expansion): Expand {
  const liquid = new Liquid({
    jekyllWhere: true,
    locale: 'en',
    timezoneOffset: 0,
    templates: {},
    memoryLimit: MEMORY_LIMIT,
  })
  const render = async (text: string, file: string, context: Context, firstLine = 1): Promise<string> => {
    try {
      addShortcodeTags(liquid, expansion, text)
      return (await toPromise(liquid.renderer.renderTemplates(parse(liquid, text), context))) as string
    } catch (error) {
      throw asProblem(error, file, firstLine)
    }
  }
  addJekyllTags(liquid, expansion, render)
  return async (text, file, firstLine) => {
    const setting = await settingsOf(expansion.conversion.job)
    addJekyllFilters(liquid, expansion, setting)
    // Eleventy's posts name their own keys without `page.`.
    const context = new Context({}, liquid.options, {
      globals: { ...expansion.post.params, ...(await jekyllVariables(expansion)) },
    })
    const parts = (await render(text, file, context, firstLine)).split(WHOLE_LINK)
    if (parts.length === 1) return parts[0]
    const { origin, pathname } = new URL(setting('url'))
    const bare = (part: string): string =>
      ['/', pathname.slice(0, -1), origin].reduce(
        (rest, end) => (end && rest.endsWith(end) ? rest.slice(0, -end.length) : rest),
        part,
      )
    return parts.map((part, i) => (i < parts.length - 1 ? bare(part) : part)).join('')
  }
}
