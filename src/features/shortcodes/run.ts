// Finds one shortcode and runs it: the site's template, its program, or one of ours.
import { posix } from 'node:path'
import { html, layers } from 'redopress'
import { BUILT_IN, type Invocation } from './built-in.ts'
import type { Expansion } from './expansion.ts'
import { filtersFor } from './filters.ts'

type Template = Parameters<Expansion['conversion']['render']>[0]

/** Footnotes and headings are numbered through the whole post, so text that has them is converted with the rest. */
const NEEDS_WHOLE_POST = /\[\^|^#{1,6} /m

/** What stands within one line of the post stays in its paragraph. */
const convertedInner = (expansion: Expansion, inner: string): Promise<string> =>
  expansion[inner.includes('\n') ? 'convert' : 'convertInline'](inner, expansion.post.type)

async function runTemplate(expansion: Expansion, template: Template, call: Invocation): Promise<string> {
  const { conversion, held, post } = expansion
  const { args, inner = '', convertsInner } = call
  const render = (shown: string): Promise<string> =>
    conversion.render(template, { args, inner: shown && html.raw(shown), innerText: inner }, filtersFor(expansion))
  // A template with no tag of HTML writes the post's own format.
  if (convertsInner && !/<[a-z!/]/i.test(template.text)) return (await render(inner)).replace(/\n$/, '')
  if (post.type === 'text/markdown' && NEEDS_WHOLE_POST.test(inner) && convertsInner) {
    const gap = held.hold('')
    const [before, after, ...more] = (await render(gap)).split(gap)
    const blank = inner.includes('\n') ? '\n\n' : ''
    if (after !== undefined && more.length === 0) {
      return held.hold(before) + blank + inner + blank + held.hold(after.trimEnd())
    }
  }
  const markup = await render(convertsInner ? await convertedInner(expansion, inner) : inner)
  return held.hold(markup.replace(/\n$/, ''))
}

async function runProgram(expansion: Expansion, program: string, call: Invocation): Promise<string> {
  const { conversion, held } = expansion
  const { args, inner = '', convertsInner } = call
  const input = held.release(convertsInner ? await convertedInner(expansion, inner) : inner)
  const pairs = Object.entries(args).map(([key, value]) => `${key}=${String(value)}`)
  return held.hold((await conversion.job.run(program, pairs, { input })).replace(/\n$/, ''))
}

/** Gives what takes its place in the post. */
export async function runShortcode(expansion: Expansion, call: Invocation): Promise<string> {
  const { conversion } = expansion
  const { name } = call
  const template = await conversion.template(`shortcodes/${name}.liquid`)
  if (template) return runTemplate(expansion, template, call)
  const programs = (await layers(conversion.job)).map((layer) => posix.join(layer, `dofiles/${name}.shortcode`))
  const program = programs.find((file) => conversion.job.exists(file))
  if (program) return runProgram(expansion, program, call)
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name](call, expansion)
  throw new Error(`there is no shortcode "${name}"; add templates/shortcodes/${name}.liquid, or correct the name`)
}
