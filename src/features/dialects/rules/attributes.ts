// `{#id .class key="value"}`, and kramdown's `{: …}`: after a heading or a span, or on a line beside a block.
import type { Element, ElementContent, Parents, Root } from 'hast'
import { CONTENTS, MARK, markOf, numberOf } from '../text/marks.ts'
import { HIDDEN, type Rule } from '../text/source.ts'
import { addClass, eachParent, element, isBlank, text } from '../text/tree.ts'

export interface Attributes {
  /** The element that holds the list, or the one before or after it. */
  readonly owner: 'parent' | 'previous' | 'next'
  readonly pairs: readonly (readonly [name: string, value: string])[]
}

const ITEM = /[\s,]*(?:([.#])([^\s.#,"'={}]+)|([a-z_][\w:-]*)(?:=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+)))?)/giy

/** A bare word has an empty name. Nothing if the text is not such a list. */
export function pairsIn(typed: string): [name: string, value: string][] | undefined {
  const items = [...typed.matchAll(ITEM)]
  const length = items.reduce((sum, [whole]) => sum + whole.length, 0)
  if (items.length === 0 || typed.slice(length).trim() !== '') return undefined
  return items.map(([, sign, word, key, ...values]) => {
    const value = values.find((each) => each !== undefined)
    return sign ? [sign === '#' ? 'id' : 'class', word] : value === undefined ? ['', key] : [key.toLowerCase(), value]
  })
}

function give(owner: Element, { pairs }: Attributes): void {
  for (const [name, value] of pairs) {
    if (name === 'class') addClass(owner, ...value.split(/\s+/))
    else if (name !== '') owner.properties[name] = value
    else if (value === 'toc' && /^[ou]l$/.test(owner.tagName)) {
      Object.assign(
        owner,
        element(owner.tagName, { ...owner.properties, id: owner.properties.id ?? 'markdown-toc' }, [text(CONTENTS)]),
      )
    }
  }
}

const IN_TEXT = new RegExp(`\\{(${MARK})\\}`)

function applyIn(parent: Parents, all: readonly Attributes[]): void {
  const kept: ElementContent[] = []
  let waiting: Attributes[] = []
  let previous: ElementContent | undefined
  const meet = (mark: string): void => {
    const found = all[numberOf(mark)]
    const owner = found?.owner === 'previous' && previous?.type === 'element' ? previous : parent
    if (found?.owner === 'next') waiting.push(found)
    else if (found && owner.type === 'element') give(owner, found)
  }
  const keep = (node: ElementContent): void => {
    kept.push(node)
    if (!isBlank(node)) previous = node
    if (node.type !== 'element') return
    for (const each of waiting) give(node, each)
    waiting = []
  }
  for (const node of parent.children as ElementContent[]) {
    if (node.type === 'comment' && IN_TEXT.test(node.value)) meet(node.value.slice(1, -1))
    else if (node.type !== 'text') keep(node)
    else node.value.split(IN_TEXT).forEach((part, i) => (i % 2 ? meet(part) : keep(text(part))))
  }
  parent.children = kept
}

/** Notes lists as a rule finds them, and gives them to their elements later. */
class AttributeLists {
  readonly #all: Attributes[] = []
  readonly apply = (tree: Root): void => eachParent(tree, (parent) => applyIn(parent, this.#all), /^pre$/)

  inline(list: Attributes): string {
    return `{${markOf(this.#all.push(list) - 1)}}`
  }

  /** A comment ends the paragraph, list or table above it. */
  block(list: Attributes): string {
    return `<!--${this.inline(list)}-->`
  }
}

const lists = new WeakMap<object, AttributeLists>()

export const listsOf = (source: object): AttributeLists =>
  lists.get(source) ?? (lists.set(source, new AttributeLists()).get(source) as AttributeLists)

const SPAN_END = new RegExp(`[)\\]*_~}${HIDDEN}]$`)

export const attributes = (flavor: string): Rule => ({
  sign: flavor === 'kramdown' ? /\{[:#]/ : /\{ ?(?:[.#][a-z_]|[a-z-]{1,30}=)/i,
  async apply(source) {
    const found = listsOf(source)
    // kramdown's named lists, which others may refer to.
    const named = new Map<string, Attributes['pairs']>()
    const DEFINED = /^ {0,3}\{:([\w-]+):([^{}]{1,1000})\}[ \t]*$/gm
    if (flavor === 'kramdown' && source.text.search(DEFINED) >= 0) {
      await source.replace(DEFINED, ([, name, list]) => named.set(name, pairsIn(list) ?? []) && '')
    }
    const pattern =
      flavor === 'kramdown'
        ? /([ \t]{0,40})\{(?::(?![:/])|(?=#))([^{}]{1,1000})\}/g
        : /([ \t]{0,40})\{([^{}\n]{1,1000})\}/g
    const isMarked = await source.replace(pattern, ({ 0: whole, 1: gap, 2: list, index, input }, typed) => {
      const pairs = pairsIn(typed.slice(-1 - list.length, -1))?.flatMap(
        (pair) => (pair[0] === '' && named.get(pair[1])) || [pair],
      )
      const isKramdowns = whole.startsWith('{:', gap.length)
      if (!pairs || (!isKramdowns && pairs.some(([name]) => name === ''))) return undefined
      const [above = '\n', before] = /(?:^|\n)([^\n]*\n)?([^\n]*)$/
        .exec(input.slice(Math.max(index - 2000, 0), index))
        ?.slice(1) ?? ['', '']
      const endsLine = /^[ \t]*(?:#+[ \t]*)?(?:\n|$)/.test(input.slice(index + whole.length, index + whole.length + 80))
      const isUnderlined = /^[ \t]*\n(?:=+|-+)[ \t]*(?:\n|$)/.test(
        input.slice(index + whole.length, index + whole.length + 200),
      )
      if (endsLine && /^[ \t>]*$/.test(before)) {
        return gap + found.block({ owner: /^[ \t>]*\n$/.test(above) ? 'next' : 'previous', pairs })
      }
      if (endsLine && (isUnderlined || /^[ \t>]*#{1,6}[ \t]/.test(before)) && (gap || !SPAN_END.test(before))) {
        return found.inline({ owner: 'parent', pairs })
      }
      if (isKramdowns && /^[ \t>]*(?:[-+*]|\d+\.)$/.test(before)) return gap + found.inline({ owner: 'parent', pairs })
      const takesSpans = flavor === 'kramdown' ? isKramdowns : flavor !== 'goldmark'
      return takesSpans && gap === '' && SPAN_END.test(before) && !/\$[^$\s][^$]*$/.test(before)
        ? found.inline({ owner: 'previous', pairs })
        : undefined
    })
    return isMarked ? found.apply : undefined
  },
})
