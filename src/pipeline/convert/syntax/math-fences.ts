// The parsers take `$$` at the start of a line for a fence, as they do three backticks: they drop the rest of that
// line, and read on until a line that holds nothing else. TeX, Pandoc and MathJax mind no lines.
import type { Root } from 'mdast'
import type { Plugin } from 'unified'
import { finder } from '../common/markup.ts'
import { nodesIn, type Parse, type Span, spanAt, spanOf } from './outline.ts'

const CONTAINERS = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)]|\[\^[^\s\]]{1,99}\]:)[ \t])*/

interface Signs {
  readonly at: number
  /** What its line has on each side, less the marks of lists and quotes. */
  readonly hasTextBefore: boolean
  readonly hasTextAfter: boolean
  readonly containers: string
  readonly line: number
}

function signsIn(markdown: string, tree: Root): Signs[] {
  const verbatim: Span[] = [...nodesIn(tree)].filter(({ type }) => /^(?:code|inlineCode|html)$/.test(type)).map(spanOf)
  const signs: Signs[] = []
  let start = 0
  for (const [line, text] of markdown.split('\n').entries()) {
    const [containers, length] = [CONTAINERS.exec(text)?.[0] ?? '', text.trimEnd().length]
    for (const { 0: run, index } of text.matchAll(/\\.|\$+/g)) {
      const [hasTextBefore, hasTextAfter] = [index > containers.length, index + 2 < length]
      const code = spanAt(verbatim, start + index)
      // An indented line of a formula looks like code to a parser that knows no maths.
      const isInFormula = signs.length % 2 === 1 && code && /^[ \t]/.test(markdown[code[0]])
      if (run !== '$$' || (code && !isInFormula)) continue
      signs.push({ at: start + index, hasTextBefore, hasTextAfter, containers, line })
    }
    start += text.length + 1
  }
  return signs
}

/** The formula with each of its `$$` on a line of its own, in the list item or quote where it began. */
function fenced(markdown: string, open: Signs, close: Signs): string {
  const indent = open.containers.replace(/\[\^[^\]]*\]:./g, '    ').replace(/[^\s>]/g, ' ')
  const margin = new RegExp(`^(?:[ \\t]*>){0,${indent.split('>').length - 1}}[ \\t]*`)
  const lines = markdown
    .slice(open.at + 2, close.at)
    .split('\n')
    .map((line, i) => (i === 0 ? line : line.replace(margin, '')))
    .filter((line, i, all) => line.trim() !== '' || (i > 0 && i < all.length - 1))
  const [before, after] = [open.hasTextBefore ? [''] : [], close.hasTextAfter ? [''] : []]
  return [...before, '$$', ...lines, '$$', ...after].join(`\n${indent}`)
}

/** Also gives, for each line of the new text, the line that it was typed on. Both count from 0. */
function withFences(markdown: string, tree: Root): [text: string, typedLines: number[]] {
  const signs = signsIn(markdown, tree)
  const nextBlankLine = finder(markdown, /\n[ \t>]*\n|(?![^])/g)
  const typedLines = [0]
  let [text, done] = ['', 0]
  const add = (part: string, firstLine: number, lastLine = Infinity): void => {
    text += part
    for (let i = 1, count = part.split('\n').length; i < count; i++) typedLines.push(Math.min(firstLine + i, lastLine))
  }
  let line = 0
  for (let i = 0; i < signs.length; i++) {
    const [open, close, third] = [signs[i], signs.at(i + 1), signs.at(i + 2)]
    const isNear = (other: Signs | undefined): boolean => other !== undefined && other.at < nextBlankLine(open.at)
    const isFence = ({ hasTextBefore, hasTextAfter }: Signs): boolean => !hasTextBefore && !hasTextAfter
    // Signs in a sentence may be a price, with a whole formula after them.
    const isOddOneOut = open.hasTextBefore || (!close?.hasTextBefore && (signs.length - i) % 2 === 1)
    const isStray = !close || (!isFence(open) && !isNear(close) && isOddOneOut)
    const isBeforeFormula = open.hasTextBefore && close && isFence(close) && isNear(third) && third && isFence(third)
    if (isStray || isBeforeFormula) {
      if (open.hasTextBefore || !open.hasTextAfter) continue
      add(`${markdown.slice(done, open.at)}\\$\\$`, line)
      ;[done, line] = [open.at + 2, open.line]
      continue
    }
    i++
    if (open.line === close.line || (isFence(open) && isFence(close))) continue
    if (open.hasTextBefore && close.hasTextBefore && !/\n[ \t]*[-+*>#=\d]/.test(markdown.slice(open.at, close.at))) {
      continue
    }
    add(markdown.slice(done, open.at), line)
    add(fenced(markdown, open, close), open.line - Number(open.hasTextBefore), close.line)
    ;[done, line] = [close.at + 2, close.line]
  }
  add(markdown.slice(done), line)
  return [text, typedLines]
}

/** Wraps the parser that was attached before it. `outline` is one that reads no maths. */
export const mendMathFences: Plugin<[outline: Parse]> = function (outline) {
  const parse = this.parser as (text: string, file: unknown) => Root
  this.parser = (typed, file): Root => {
    if (!typed.includes('$$')) return parse(typed, file)
    const [text, typedLines] = withFences(typed, outline(typed))
    const tree = parse(text, file)
    if (text === typed) return tree
    for (const { position } of nodesIn(tree)) {
      for (const point of position ? [position.start, position.end] : []) point.line = typedLines[point.line - 1] + 1
    }
    return tree
  }
}
