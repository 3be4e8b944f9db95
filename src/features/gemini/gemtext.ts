// HTML to gemtext, which has one kind of thing on each line and no markup within one.
import type { Element, ElementContent } from 'hast'
import rehypeParse from 'rehype-parse'
import { unified } from 'unified'

const UNSEEN = new Set(['script', 'style', 'template', 'noscript', 'svg', 'annotation', 'form'])
const BLOCKS = new Set(
  `p div section article aside header footer main nav figure figcaption
  details summary dl dt dd address caption center`.split(/\s+/),
)
const MEDIA = new Set(['img', 'video', 'audio', 'source', 'iframe', 'embed'])
/** Stands for `<br>` while white space is collapsed. A parsed text never holds it. */
const BREAK = '\0'

const textIn = (node: ElementContent): string =>
  node.type === 'element' ? node.children.map(textIn).join('') : node.type === 'text' ? node.value : ''

const classesOf = ({ properties }: Element): string[] => [properties.className ?? []].flat().map(String)

const oneLine = (text: string): string => text.replace(/[ \t\n\r\f]+/g, ' ').trim()

/** A space keeps text that starts like another kind of line from being read as one. */
export const textLine = (text: string): string => oneLine(text).replace(/^(?==>|#|\* |>|```)/, ' ')

export const linkLine = (url: string, label: string): string =>
  `=> ${url.replace(/\s/g, encodeURIComponent)} ${oneLine(label)}`.trimEnd()

const preformatted = (text: string, label = ''): string =>
  `\`\`\`${label}\n${text.replace(/\n$/, '').replace(/^```/gm, ' ```')}\n\`\`\``

const elementsIn = (parent: Element): Element[] => parent.children.filter((node) => node.type === 'element')

/** MathML on one line. Fractions and scripts would otherwise run together into other numbers. */
function formulaText(node: Element): string {
  const parts = elementsIn(node).map(formulaText)
  const [a, b, c] = parts.map((part) => ([...part].length > 1 && !/^\d+$/.test(part) ? `(${part})` : part))
  if (node.tagName === 'mfrac') return `${a}/${b}`
  if (node.tagName === 'msup') return `${parts[0]}^${b}`
  if (node.tagName === 'msub' || node.tagName === 'munder') return `${parts[0]}_${b}`
  if (node.tagName === 'msubsup' || node.tagName === 'munderover') return `${parts[0]}_${b}^${c}`
  if (node.tagName === 'msqrt') return `√(${parts.join('')})`
  if (node.tagName === 'mroot') return `${a}^(1/${b})`
  return parts.length > 0
    ? parts.join(node.tagName === 'mtable' ? '; ' : node.tagName === 'mtr' ? ' ' : '')
    : textIn(node)
}

class Writer {
  readonly blocks: string[] = []
  #text = ''
  #links: string[] = []
  /** The lines of the list that is being written. Its links follow it. */
  #items: string[] | undefined
  #prefix = ''
  #bullet = ''

  #add(block: string): void {
    if (block !== '') (this.#items ?? this.blocks).push(block)
  }

  /** Ends the paragraph, and lists its links below it. */
  flush(): void {
    const lines = this.#text.split(BREAK).map(oneLine).filter(Boolean)
    this.#text = ''
    const marked = lines.map((line, i) => {
      const mark = (i === 0 && this.#bullet) || this.#prefix
      return mark ? mark + line : textLine(line)
    })
    this.#add(marked.join('\n'))
    if (lines.length > 0) this.#bullet = ''
    if (!this.#items) this.#add([...new Set(this.#links.splice(0))].join('\n'))
  }

  write(nodes: readonly ElementContent[]): void {
    for (const node of nodes) {
      if (node.type === 'text') this.#text += node.value
      else if (node.type === 'element' && !UNSEEN.has(node.tagName) && !('dataFootnoteBackref' in node.properties)) {
        this.#element(node)
      }
    }
  }

  #block(node: Element, prefix = this.#prefix): void {
    const outer = this.#prefix
    this.flush()
    this.#prefix = prefix
    this.write(node.children)
    this.flush()
    this.#prefix = outer
  }

  #list(list: Element): void {
    this.flush()
    const outer = this.#items
    const items = (this.#items ??= [])
    let number = Number(list.properties.start ?? 1)
    for (const item of elementsIn(list)) {
      this.#bullet = list.tagName === 'ol' ? `${number++}. ` : '* '
      this.#block(item)
    }
    ;[this.#items, this.#bullet] = [outer, '']
    if (!outer) this.#add(items.join('\n'))
    this.flush()
  }

  #table(table: Element): void {
    this.flush()
    const cellText = (cell: Element): string => {
      const writer = new Writer()
      writer.#items = []
      writer.write(cell.children)
      writer.flush()
      for (const link of writer.#links) this.#links.push(link)
      return oneLine(writer.#items.join(' '))
    }
    const parts = elementsIn(table)
    for (const caption of parts.filter(({ tagName }) => tagName === 'caption')) this.#block(caption)
    const rows = parts
      .flatMap(elementsIn)
      .filter(({ tagName }) => tagName === 'tr')
      .map((row) => elementsIn(row).map(cellText))
    const widths: number[] = []
    for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, Math.min(cell.length, 40))))
    const lines = rows.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '))
    this.#add(preformatted(lines.map((line) => line.trimEnd()).join('\n')))
    this.flush()
  }

  #element(node: Element): void {
    const { tagName: tag, properties, children } = node
    const level = /^h([1-6])$/.exec(tag)?.[1]
    if (level) this.#block(node, Number(level) > 2 ? '### ' : '## ')
    else if (tag === 'blockquote') this.#block(node, '> ')
    else if (BLOCKS.has(tag) || tag === 'hr') this.#block(node)
    else if (tag === 'ul' || tag === 'ol') this.#list(node)
    else if (tag === 'table') this.#table(node)
    else if (tag === 'pre') {
      this.flush()
      const classes = elementsIn(node).flatMap(classesOf)
      this.#add(preformatted(textIn(node), classes.find((name) => name.startsWith('language-'))?.slice(9)))
    } else if (tag === 'math') this.#text += formulaText(node)
    else if (tag === 'br') this.#text += BREAK
    else if (tag === 'input') this.#text += properties.type === 'checkbox' ? (properties.checked ? '[x]' : '[ ]') : ''
    else if ('dataFootnoteRef' in properties) this.#text += `[${textIn(node)}]`
    else {
      const url = String((MEDIA.has(tag) ? properties.src : tag === 'a' ? properties.href : undefined) ?? '')
      if (!/^(?:$|#|data:|javascript:)/i.test(url)) {
        this.#links.push(linkLine(url, String(properties.alt || properties.title || textIn(node))))
      }
      this.write(children)
      if (classesOf(node).includes('line')) this.#text += BREAK
    }
  }
}

export function htmlToGemtext(html: string): string {
  const writer = new Writer()
  writer.write(unified().use(rehypeParse, { fragment: true }).parse(html).children as ElementContent[])
  writer.flush()
  return writer.blocks.join('\n\n')
}
