// Finds text that its author expects to see on the page, and that will not be there.
import type { FootnoteDefinition, Root } from 'mdast'
import { lineAt } from '../../base/text/decode.ts'
import { endlessElementIn } from '../convert/common/open-elements.ts'
import { endOpenBlocks } from '../convert/syntax/open-blocks.ts'
import { nodesIn, outlineParser, spanOf } from '../convert/syntax/outline.ts'

/** The line counts from the body's first. */
export type Finding = readonly [line: number, message: string]

interface Note {
  readonly id: string
  readonly label: string
  readonly line: number
  readonly cites: string[]
}

/** `cited` is what the text outside the notes cites. */
function unshownNotes(notes: readonly Note[], cited: readonly string[], showsAnyCited: () => boolean): Finding[] {
  const first = new Map(notes.toReversed().map((note) => [note.id, note]))
  const shown = new Set(cited)
  for (const id of shown) for (const other of first.get(id)?.cites ?? []) shown.add(other)
  const citedByNotes = new Set(notes.flatMap(({ cites }) => cites))
  return notes.flatMap((note): Finding[] => {
    const start = `the footnote ${note.label} is not shown, because`
    if (first.get(note.id) !== note) return [[note.line, `${start} another has its label; rename it`]]
    if (shown.has(note.id) || (citedByNotes.has(note.id) && showsAnyCited())) return []
    return [[note.line, `${start} the text does not cite it; cite it there, or remove it`]]
  })
}

function markdownNotes(tree: Root): [notes: Note[], cited: string[]] {
  const [notes, cited]: [Note[], string[]] = [[], []]
  const around: [FootnoteDefinition, Note][] = []
  for (const node of nodesIn(tree)) {
    if (node.type !== 'footnoteDefinition' && node.type !== 'footnoteReference') continue
    while (around.length > 0 && spanOf(around[around.length - 1][0])[1] <= spanOf(node)[0]) around.pop()
    const id = node.identifier.toUpperCase()
    if (node.type === 'footnoteReference') (around.at(-1)?.[1].cites ?? cited).push(id)
    else {
      notes.push({ id, label: `[^${node.label ?? node.identifier}]`, line: node.position?.start.line ?? 1, cites: [] })
      around.push([node, notes[notes.length - 1]])
    }
  }
  return [notes, cited]
}

/** A note runs to the next note or heading, or to two blank lines. */
function orgNotes(body: string): [notes: Note[], cited: string[]] {
  const [notes, cited]: [Note[], string[]] = [[], []]
  let [cites, isInBlock, blanks] = [cited, false, 0]
  for (const [i, text] of body.split('\n').entries()) {
    if (/^\s*#\+(?:begin|end)_(?:src|example|export|comment)\b/i.test(text)) isInBlock = /^\s*#\+b/i.test(text)
    blanks = text.trim() === '' ? blanks + 1 : 0
    if (isInBlock) continue
    if (blanks > 1 || /^\*+ /.test(text)) cites = cited
    for (const { 0: label, 1: id, index } of text.matchAll(/\[fn:([\w-]{1,99})\]/g)) {
      if (index > 0) cites.push(id)
      else notes.push({ id, label, line: i + 1, cites: (cites = []) })
    }
  }
  // Of two notes with one label, the last is shown.
  return [notes.toReversed(), cited]
}

function endlessElement(html: string, lineOf: (offset: number) => number): Finding[] {
  const found = endlessElementIn(html)
  return found ? [[lineOf(found.start), `nothing after this is shown, because it has no ${found.end}; add one`]] : []
}

async function unshownInMarkdown(body: string, isGoldmark: () => boolean): Promise<Finding[]> {
  const tree = (await outlineParser())(await endOpenBlocks(body))
  const findings = unshownNotes(...markdownNotes(tree), isGoldmark)
  for (const node of nodesIn(tree)) {
    // A script may be ended by a later piece of HTML, if it lies in a <div> and holds a blank line.
    if (node.type !== 'html' || !/^\s*<(?:!--|script|style)/i.test(node.value) || !node.value.includes('\n')) continue
    findings.push(...endlessElement(node.value, (at) => (node.position?.start.line ?? 1) + lineAt(node.value, at) - 1))
  }
  return findings
}

export async function unshownIn(body: string, type: string, isGoldmark: () => boolean): Promise<Finding[]> {
  if (type === 'text/org') return unshownNotes(...orgNotes(body), () => false).toReversed()
  if (type === 'text/html') return endlessElement(body, (at) => lineAt(body, at))
  return unshownInMarkdown(body, isGoldmark)
}
