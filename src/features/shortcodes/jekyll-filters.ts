// Those of Jekyll's filters that liquidjs lacks, or takes from the machine.
import type { Liquid } from 'liquidjs'
import { html, type Settings } from 'redopress'
import type { Expansion } from './expansion.ts'

const DATE_FILTERS = ['date', 'date_to_xmlschema', 'date_to_rfc822', 'date_to_string', 'date_to_long_string']

export function addJekyllFilters(liquid: Liquid, expansion: Expansion, setting: Settings): void {
  const { conversion, post } = expansion
  const address = (value: unknown, base: (site: URL) => string): string => {
    const path = String(value ?? '')
    return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(path) ? path : base(new URL(setting('url'))) + path.replace(/^\//, '')
  }
  liquid.registerFilter('relative_url', (value: unknown) => address(value, ({ pathname }) => pathname))
  liquid.registerFilter('absolute_url', (value: unknown) => address(value, ({ href }) => href))
  liquid.registerFilter('markdownify', (value: unknown) => expansion.convert(String(value ?? '')))
  liquid.registerFilter('smartify', (value: unknown) =>
    expansion.convertInline(String(value ?? '').replace(/[*_`[#]/g, '\\$&')),
  )
  // A build gives the same site each time.
  liquid.registerFilter('sample', (list: unknown, count?: unknown) =>
    Array.isArray(list) ? (Number(count) > 1 ? list.slice(0, Number(count)) : list[0]) : list,
  )
  for (const name of DATE_FILTERS) {
    const template = { file: conversion.file, text: `{{ value | ${name}: pattern }}` }
    liquid.registerFilter(name, async (value: unknown, pattern?: unknown) =>
      html.unescape(
        await conversion.render(template, {
          pattern,
          value: value === 'now' || value === 'today' ? post.modified : value,
        }),
      ),
    )
  }
}
