// kramdown's tables need no head, and their rows may differ in length. They are rewritten as GitHub's.
import { NO_HEAD } from '../text/marks.ts'
import { hide, type Rule } from '../text/source.ts'
import { eachParent, isTag, textIn } from '../text/tree.ts'

const PIPE = /(?<!\\)\|/g
const isSeparator = (line: string): boolean => /^[+|: \t=-]*$/.test(line) && /[-=]/.test(line)
const MAX_COLUMNS = 50

/** A pipe in a link's text or in a tag would make a table in kramdown too, but that was never meant. */
const withoutLinks = (outline: string): string =>
  outline.replace(/\[\[[^[\]\n]*\]\]|\[[^[\]\n]*\](?=[([])(?:\([^()\n]*\))?/g, hide)

function cellsOf(typed: string, outline: string): string[] {
  const cuts = [-1, ...[...outline.matchAll(PIPE)].map(({ index }) => index), typed.length]
  const cells = cuts.slice(1).map((end, i) =>
    typed
      .slice(cuts[i] + 1, end)
      .trim()
      .replace(PIPE, '\\|'),
  )
  return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined)
}

function rewritten(typed: string, outline: string): string | undefined {
  const [lines, outlines] = [typed.split('\n'), withoutLinks(outline).split('\n')]
  if (!outlines.every((line) => line.search(PIPE) >= 0) || /^\s*(?:[#>]|[-+*] +[^\s|+-]|\d+\. |\[\^)/.test(outline)) {
    return undefined
  }
  const rows = lines.flatMap((line, i) => (isSeparator(line) ? [] : [cellsOf(line, outlines[i])]))
  const rule = lines.findIndex(
    (line, i) => i > 0 && isSeparator(line) && line.includes('-') && !isSeparator(lines[i - 1]),
  )
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0)
  if (width === 0 || width > MAX_COLUMNS) return undefined
  const sides = [...(lines[rule] ?? '').matchAll(/(:?)-+(:?)/g)].map(([, left, right]) => `${left}-${right}`)
  const [indent] = /^[ \t]*/.exec(typed) as string[]
  const row = (cells: readonly string[], filler = ''): string =>
    `${indent}| ${Array.from({ length: width }, (_, i) => cells[i] ?? filler).join(' | ')} |`
  const head = rule < 0 ? [NO_HEAD] : (rows.shift() as string[])
  return [row(head), row(sides, '-'), ...rows.map((cells) => row(cells))].join('\n')
}

export const kramdownTables: Rule = {
  sign: /\|/,
  async apply(source) {
    // The marks of attribute lists are comments by now, and so are hidden.
    const blocks = /(?<=^|\n[ \t]*\n|^\n)(?:[^\n|]*\|[^\n]*(?:\n(?=[^\n|]*\|)|(?=\n[ \t]*(?:\n|$)|\n\p{Cc}|$)))+/gu
    await source.replace(blocks, ([outline], typed) => rewritten(typed, outline))
    if (!source.text.includes(NO_HEAD)) return undefined
    return (tree) =>
      eachParent(tree, (parent) => {
        if (isTag(parent, 'table')) {
          parent.children = parent.children.filter((node) => !isTag(node, 'thead') || !textIn(node).includes(NO_HEAD))
        }
      })
  },
}
