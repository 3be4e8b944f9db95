// The filters that only shortcodes have.
import { html } from 'redopress'
import type { Expansion } from './expansion.ts'
import { linkToSource } from './sources.ts'

import { textOf } from './syntax/calls.ts'
import { VALUE_FILTERS } from './value-filters.ts'

type Filters = NonNullable<Parameters<Expansion['conversion']['render']>[2]>

export const filtersFor = (expansion: Expansion): Filters => ({
  ...VALUE_FILTERS,
  markdownify: async (text: unknown) => html.raw(await expansion.convertInline(textOf(text))),
  markdown: async (text: unknown) => html.raw(await expansion.convert(textOf(text))),
  highlight: async (text: unknown, language?: unknown, options?: unknown) =>
    html.raw(await expansion.code(textOf(text), textOf(language), textOf(options))),
  ref: (name: unknown) => linkToSource(expansion, textOf(name)),
  resource: async (name: unknown) =>
    textOf(name) !== '' && (await expansion.conversion.findSource(textOf(name)))
      ? linkToSource(expansion, textOf(name))
      : name,
  read_file: async (name: unknown) => (await expansion.read(textOf(name), expansion.conversion.file)).text,
  starts_with: (text: unknown, start: unknown) => textOf(text).startsWith(textOf(start)),
  ends_with: (text: unknown, end: unknown) => textOf(text).endsWith(textOf(end)),
})
