// Where a bare address ends. GFM runs it on to the next space, which Chinese and Japanese do not have.
import type { Link, Nodes, PhrasingContent } from 'mdast'
import type { Code, Construct, Effects, Extension, State } from 'micromark-util-types'
import { ENDS_ADDRESS, HAN_AND_KANA, HANGUL } from '../../../base/text/scripts.ts'

const SPACE = 32
const MAX_HOST_LENGTH = 260
const START = '(?:https?://|www\\.)'
/** No top-level domain goes on from Latin letters into these, so `example.orgです` ends at `org`. */
const HOST = `${START}[\\w.-]{1,253}\\.[a-z]{2,24}(?::\\d{1,5})?`
const LETTER = `[${HAN_AND_KANA}${HANGUL}]`

const WHOLE_HOST = new RegExp(`^${HOST}$`, 'i')
const IS_LETTER = new RegExp(LETTER)
const IS_END = new RegExp(`[${ENDS_ADDRESS}]`)
const UP_TO_END = new RegExp(`^(?:${HOST}(?=${LETTER})|${START}[^${ENDS_ADDRESS}]*(?=[${ENDS_ADDRESS}]))`, 'i')
/** satteri also takes a table's bars into an address, and with them the rest of the row. */
const OVERRUN = `(?:${HOST}${LETTER}|${START}[^<>\\s|${ENDS_ADDRESS}]*[|${ENDS_ADDRESS}])`
const OVERRUN_LINK = new RegExp(`">${OVERRUN}`, 'i')
const BESIDE_BAR = /\|www\.|(?<!\]\(|[</])(?:https?:\/\/|www\.)[^\s|]{0,2000}\|/i
const MAY_END = new RegExp(`[|${ENDS_ADDRESS}${HAN_AND_KANA}${HANGUL}]`)

export const mayOverrun = (markdown: string): boolean =>
  markdown.match(/\|?(?:https?:\/\/|www\.)\S+/gi)?.some((address) => MAY_END.test(address)) ?? false

/** `html` is what satteri made of the text. */
export const hasOverrunLink = (markdown: string, html: string): boolean =>
  (html.includes('%') && OVERRUN_LINK.test(html)) ||
  (markdown.includes('|') && html.includes('<table>') && BESIDE_BAR.test(markdown))

/** GFM's own construct, which is shown a space in place of the character that ends the address. */
const endingSooner = (construct: Construct): Construct => ({
  ...construct,
  tokenize(effects: Effects, ok: State, nok: State): State {
    let [start, isOver, actual]: [string, boolean, Code] = ['', false, null]
    const isEnd = (character: string): boolean =>
      IS_END.test(character) || (IS_LETTER.test(character) && WHOLE_HOST.test(start))
    const watched =
      (state: State): State =>
      (code) => {
        actual = code
        const next = state(code !== null && code > 127 && isEnd(String.fromCharCode(code)) ? SPACE : code)
        return isOver || !next ? next : watched(next)
      }
    const leave =
      (state: State): State =>
      () => {
        isOver = true
        return state(actual)
      }
    const tokenize = construct.tokenize.bind(this)
    const { offset } = this.now()
    const consume = (code: Code): undefined => {
      // The construct looks ahead and comes back, so a character may be consumed twice.
      if (this.now().offset - offset === start.length && start.length < MAX_HOST_LENGTH) {
        start += String.fromCharCode(code ?? 0)
      }
      return effects.consume(code)
    }
    return watched(tokenize({ ...effects, consume }, leave(ok), leave(nok)))
  },
})

/** Takes GFM's extension for bare addresses, and gives one that is tried before it. */
export function endAddressesSooner({ text = {} }: Extension): Extension {
  const mended = Object.entries(text).map(([code, constructs = []]) => [
    code,
    [constructs].flat().flatMap((each) => (each.name === 'emailAutolink' ? [] : endingSooner(each))),
  ])
  return { text: Object.fromEntries(mended) as Extension['text'] }
}

function cut(link: Link): PhrasingContent[] {
  const [label] = link.children
  const address = label?.type === 'text' && link.url.endsWith(label.value) ? label.value : ''
  const kept = UP_TO_END.exec(address)?.[0].replace(/(?<![.,:;!?])[.,:;!?]+$/, '') ?? address
  const rest = address.slice(kept.length)
  if (rest === '') return [link]
  return [
    { ...link, url: link.url.slice(0, -rest.length), children: [{ type: 'text', value: kept }] },
    { type: 'text', value: rest },
  ]
}

/** remark-gfm finds some addresses only once the tree is made, such as those after a `[` that is not closed. */
export function cutLateLinks(node: Nodes, markdown: string): void {
  if (!('children' in node)) return
  const isBare = ({ position }: Link): boolean => !/[[<]/.test(markdown[position?.start.offset ?? -1] ?? '')
  node.children = node.children.flatMap((child): Nodes[] => {
    if (child.type === 'link') return isBare(child) ? cut(child) : [child]
    cutLateLinks(child, markdown)
    return [child]
  }) as typeof node.children
}
