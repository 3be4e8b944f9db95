// `{{< name a b="c" >}}`, `{{% name %}}…{{% /name %}}` and `{{</* shown */>}}`. As in Hugo, they run in code too.
import { bareValue, matchAt, Mistake, noArgs, type Piece, Pieces, searcher } from './calls.ts'

const START = /\{\{[<%]/g
const NAME = /\s*(?:(\/)\s*)?([\p{L}\d_][\p{L}\d_.-]*(?:\/[\p{L}\d_][\p{L}\d_.-]*)*)/uy
const END = /\s*(?:(\/)\s*)?([>%])\}\}/y
const KEY = /\s*(?:([\p{L}\d_-]+)\s*=\s*(?=[^\s>]))?/uy
const VALUE = /"([^"\\]*(?:\\[^][^"\\]*)*)"|`([^`]*)`|(?!\/?[>%]\}\})([^\s"`]+?)(?=\/?[>%]\}\}|[\s"`]|$)/y

export function parseHugo(text: string): Piece[] {
  const [pieces, find] = [new Pieces(), searcher(text)]
  let done = 0
  for (let start; (start = matchAt(START, text, done));) {
    const [at, sign] = [start.index, start[0][2]]
    const closing = `${sign === '<' ? '>' : '%'}}}`
    const mistake = (what: string): Mistake =>
      new Mistake(`${what}; correct it, or to show it write {{${sign}/* … */${closing}`, at)
    pieces.add(text.slice(done, at))
    if (text.startsWith('/*', at + 3)) {
      const end = find(`*/${closing}`, at + 5)
      if (end < 0) throw mistake(`this {{${sign}/* has no */${closing}`)
      pieces.add(start[0] + text.slice(at + 5, end) + closing)
      done = end + 5
      continue
    }
    const { 0: head, 1: isClosing, 2: name } = matchAt(NAME, text, at + 3) ?? ['', '', '']
    if (!name) throw mistake('this shortcode has no name')
    const args = noArgs()
    let end: RegExpExecArray | null
    let count = 0
    for (done = at + 3 + head.length; !(end = matchAt(END, text, done)); done = VALUE.lastIndex) {
      const [before, key] = matchAt(KEY, text, done) as RegExpExecArray
      const value = matchAt(VALUE, text, done + before.length)
      if (!value || value[3]?.includes('{{')) {
        throw mistake(`the shortcode "${name}" has no ${closing}, or a quote that is not closed`)
      }
      args[key ?? count++] = value[1]?.replaceAll('\\"', '"') ?? value[2] ?? bareValue(value[3])
    }
    done += end[0].length
    if (!isClosing) pieces.add({ name, args, at, convertsInner: sign === '%' }, end[1] ? undefined : name)
    else if (!pieces.close(name)) throw mistake(`this closes a shortcode "${name}" that is not open`)
  }
  pieces.add(text.slice(done))
  return pieces.all
}
