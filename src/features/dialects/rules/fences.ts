// A code block's title, line numbers and marked lines, in the spelling of any generator.
import type { Element } from 'hast'
import type { Edit, Rule } from '../text/source.ts'
import { addClass, eachParent, element, isTag, linesOf, text } from '../text/tree.ts'

type Ranges = (readonly [first: number, last: number])[]

export interface FenceOptions {
  language: string
  title?: string
  isNumbered?: boolean
  start?: number
  marked?: Ranges
  hidden?: Ranges
}

const OPTION =
  /(?<![\w-])([a-z_-]+)(?:\s?[=:]\s?(?:"([^"]*)"|'([^']*)'|\[([^[\]]*)\]|(\d[\d -]*(?:,\d[\d-]*)*(?![^\s,}]))|([^\s,}]+)))?|\{([\d, -]+)\}/gi

const rangesOf = (typed: string): Ranges =>
  [...typed.matchAll(/(\d+)(?:-(\d+))?/g)].slice(0, 200).map(([, first, last = first]) => [Number(first), Number(last)])

/** Nothing if it names none. With `takesCaption`, words that are no options are the title. */
export function fenceOptionsIn(info: string, takesCaption: boolean): FenceOptions | undefined {
  const [head, language] = /^\s*(?:\{\s*\.)?((?![\w-]+=)[^\s,{}:=]*)?/.exec(info) as string[]
  const options: FenceOptions = { language: language ?? '' }
  const rest = info.slice(head.length)
  for (const [, key = 'mark', ...values] of rest.matchAll(OPTION)) {
    const [name, value] = [key.toLowerCase().replace(/[_-]/g, ''), values.find((each) => each !== undefined)]
    if (/^(?:linenos|(?:show)?linenumbers?)$/.test(name)) options.isNumbered = value !== 'false'
    else if (value === undefined) continue
    else if (/^(?:title|filename|file|name)$/.test(name)) options.title = value
    else if (/^(?:linenostart|firstline)$/.test(name)) options.start = parseInt(value) || 1
    else if (/^(?:hllines|marklines|mark|highlight)$/.test(name)) options.marked = rangesOf(value)
    else if (name === 'hidelines') options.hidden = rangesOf(value)
  }
  const caption = takesCaption && Object.keys(options).length === 1 ? rest.split(/\shttps?:\/\//)[0].trim() : ''
  if (caption) options.title = caption
  return Object.keys(options).length > 1 ? options : undefined
}

/** Numbers are drawn by the style sheet, so that they are not copied with the code. */
function numberLines(code: Element, { isNumbered, start = 1, marked = [], hidden = [] }: FenceOptions): void {
  const has = (ranges: Ranges, i: number): boolean => ranges.some(([first, last]) => i + 1 >= first && i + 1 <= last)
  code.children = linesOf(code.children)
    .slice(0, -1)
    .flatMap((line, i) => {
      const properties = { className: ['line'], dataLine: isNumbered ? start + i : undefined }
      return has(hidden, i) ? [] : [element(has(marked, i) ? 'mark' : 'span', properties, line), text('\n')]
    })
}

function decorated(pre: Element, all: readonly FenceOptions[]): Element {
  const [code] = pre.children
  const number = isTag(code, 'code') ? /,fence(\d+)$/.exec(String(code.properties.className))?.[1] : undefined
  const options = number === undefined ? undefined : all[Number(number)]
  if (!options || !isTag(code, 'code')) return pre
  code.properties.className = options.language ? [`language-${options.language}`] : undefined
  if (options.isNumbered || options.marked || options.hidden) numberLines(code, options)
  if (options.isNumbered) addClass(pre, 'numbered')
  if (options.title === undefined) return pre
  return element('figure', { className: ['code'] }, [element('figcaption', {}, [text(options.title)]), pre])
}

export const fences = (takesCaption: boolean): Rule => ({
  sign: takesCaption
    ? /(?:```|~~~) ?[^\s`~]{1,40} +\S|(?:```|~~~)[^\n`~]{0,300}[={]/
    : /(?:```|~~~)[^\n`~]{0,300}(?:[={]|line-?n[ou])/i,
  async apply(source) {
    const [all, edits]: [FenceOptions[], Edit[]] = [[], []]
    for (const { kind, isBlock, start, end } of await source.spans()) {
      const [line, fence, info] =
        (kind === 'code' && isBlock && /^( {0,3}(?:`{3,}|~{3,}))(.*)/.exec(source.text.slice(start, end))) || []
      const options = info ? fenceOptionsIn(info.slice(0, 1000), takesCaption) : undefined
      if (options && line) {
        edits.push([start, start + line.length, `${fence}${options.language},fence${all.push(options) - 1}`])
      }
    }
    if (!source.edit(edits)) return undefined
    return (tree) =>
      eachParent(tree, (parent) => {
        parent.children = parent.children.map((node) => (isTag(node, 'pre') ? decorated(node, all) : node))
      })
  },
})
