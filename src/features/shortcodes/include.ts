// `include`: a file or some of its lines, as text or as code.
import { posix } from 'node:path'
import { html } from 'redopress'
import type { Expansion } from './expansion.ts'
import type { Args } from './syntax/calls.ts'

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?:[^]*?\n)?\1[ \t]*(?:\n|$)/

/** `3`, `3-5`, `3-`, or several of those between commas. */
function linesOf(text: string, ranges: string, file: string): string {
  const lines = text.replace(/\n$/, '').split('\n')
  const pick = (range: string): string[] => {
    const [, from, dash, to] = /^\s*(\d+)\s*(-)?\s*(\d*)\s*$/.exec(range) ?? []
    const [first, last] = [Number(from), to ? Number(to) : dash ? lines.length : Number(from)]
    if (first >= 1 && first <= last && last <= lines.length) return lines.slice(first - 1, last)
    throw new Error(`${file} has no lines "${range}"; give a range within 1-${lines.length}`)
  }
  return ranges.split(',').flatMap(pick).join('\n')
}

function gapsOf(ranges: string): string {
  const kept = ranges
    .split(',')
    .map((range) => range.split('-').map((end) => Number(end.trim() || 1e9)))
    .sort(([a], [b]) => a - b)
  const starts = [1, ...kept.map(([first, last = first]) => last + 1)]
  return starts.map((start, i) => `${start}-${(kept[i]?.[0] ?? 1e9) - 1}`).join(' ')
}

export async function include(args: Args, from: string, expansion: Expansion): Promise<string> {
  const name = args.file ?? args.path ?? args.src ?? args[0]
  if (name === undefined) throw new Error('"include" needs a file; write it like file="example.py"')
  const { file, text: whole } = await expansion.read(String(name), from)
  const [ranges, language] = [args.lines, args.lang ?? args.language]
  const text = ranges === undefined ? whole : linesOf(whole, String(ranges), file)
  const extension = posix.extname(file).slice(1).toLowerCase()
  const isOwnFormat = posix.extname(file) === posix.extname(expansion.post.source)
  const isProse = isOwnFormat || /^(?:md|markdown|html?|txt)$/.test(extension)
  if (/^(?:true|yes)$/.test(String(args.code ?? (language !== undefined || !isProse)))) {
    const options = ['title', 'linenos', 'hl_lines'].flatMap((key) =>
      key in args ? [`${key}=${JSON.stringify(args[key])}`] : [],
    )
    // The lines between the ranges are hidden, so that those shown keep their numbers.
    const isNumbered = args.linenos && ranges !== undefined
    if (isNumbered) options.push(`hide_lines="${gapsOf(String(ranges))}"`)
    return expansion.held.hold(
      await expansion.code(
        isNumbered ? whole.replace(/^\n/, ' \n') : text,
        String(language ?? extension),
        options.join(' '),
      ),
    )
  }
  if (!isProse || (extension === 'txt' && !isOwnFormat)) return expansion.held.hold(html.escape(text.trimEnd()))
  const body = ranges === undefined ? text.replace(FRONT_MATTER, '') : text
  const line = ranges === undefined ? text.slice(0, -body.length).split('\n').length : parseInt(String(ranges))
  const expanded = await expansion.inside(file, () => expansion.expand(body.trimEnd(), file, line))
  if (isOwnFormat) return expanded
  return expansion.held.hold(
    await expansion.convert(expanded, extension.startsWith('h') ? 'text/html' : 'text/markdown'),
  )
}
