// `{{ name(a="b") }}`, `{% name() %}…{% end %}` and `{{/* shown() */}}`. As in Zola, what does not fit is text.
import {
  type Args,
  bareValue,
  type Call,
  matchAt,
  Mistake,
  noArgs,
  type Piece,
  Pieces,
  searcher,
  type Value,
} from './calls.ts'

const START = /\{[{%]/g
const NAME = /\s*([a-z_]\w*)\s*\(/iy
const KEY = /[\s,]*([a-z_]\w*)\s*=\s*/iy
const SCALAR = /[\s,]*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|(-?\d[\d.]*|true|false|True|False))/y
const LIST_END = /[\s,]*\]/y
const CALL_END = /[\s,]*\)\s*([}%])\}/y
const BODY_END = /\{%\s*end\s*%\}/y

function scalarAt(text: string, at: number): [Value, end: number] | undefined {
  const found = matchAt(SCALAR, text, at)
  return found ? [found[1] ?? found[2] ?? found[3] ?? bareValue(found[4].toLowerCase()), SCALAR.lastIndex] : undefined
}

function valueAt(text: string, start: number): [Value, end: number] | undefined {
  if (text[start] !== '[') return scalarAt(text, start)
  const items: Value[] = []
  let at = start + 1
  for (let item; (item = scalarAt(text, at)); at = item[1]) items.push(item[0])
  return matchAt(LIST_END, text, at) ? [items, LIST_END.lastIndex] : undefined
}

/** Where there is no call, it gives how far it read. */
function callAt(text: string, start: number): [Call | undefined, end: number] {
  const name = matchAt(NAME, text, start + 2)?.[1]
  if (name === undefined) return [undefined, start + 1]
  const args: Args = noArgs()
  let at = NAME.lastIndex
  for (let key, value; (key = matchAt(KEY, text, at)) && (value = valueAt(text, KEY.lastIndex)); at = value[1]) {
    args[key[1]] = value[0]
  }
  const hasBody = text[start + 1] === '%'
  if (matchAt(CALL_END, text, at)?.[1] !== (hasBody ? '%' : '}')) return [undefined, at]
  return [{ name, args, at: start, convertsInner: hasBody }, CALL_END.lastIndex]
}

export function parseZola(text: string): Piece[] {
  const [pieces, find] = [new Pieces(), searcher(text)]
  const bodies: Call[] = []
  let done = 0
  for (let start; (start = matchAt(START, text, done));) {
    const [at, closing] = [start.index, start[0] === '{%' ? '%}' : '}}']
    pieces.add(text.slice(done, at))
    const shownEnd = text.startsWith('/*', at + 2) ? find(`*/${closing}`, at + 4) : -1
    if (shownEnd >= 0) {
      pieces.add(start[0] + text.slice(at + 4, shownEnd) + closing)
      done = shownEnd + 4
    } else if (matchAt(BODY_END, text, at) && pieces.close('end')) {
      bodies.pop()
      done = BODY_END.lastIndex
    } else {
      const [call, end] = callAt(text, at)
      if (call?.convertsInner) bodies.push(call)
      pieces.add(call ?? text.slice(at, end), call?.convertsInner ? 'end' : undefined)
      done = end
    }
  }
  if (bodies.length > 0) {
    throw new Mistake(`the shortcode "${bodies[0].name}" is not closed; add {% end %}`, bodies[0].at)
  }
  pieces.add(text.slice(done))
  return pieces.all
}
