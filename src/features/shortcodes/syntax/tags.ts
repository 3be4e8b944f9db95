// `{% name a "b c" d=e %}…{% endname %}` outside code, as in Hexo and Pelican. Nothing else is template syntax.
import { type Args, bareValue, matchAt, noArgs, type Piece, Pieces, searcher } from './calls.ts'

const START = /\{%-?\s{0,9}([a-z_][\w-]*)(?=[\s%-])/gi
const WORD = /(?<![^\s,])(?:([a-z_][\w-]*)(?:=|:\s(?=["'])))?(?:"([^"]*)"|'([^']*)'(?![^\s,])|(\S+))/gi

/** `all` has them as they were typed. `lookUp` gives the value of a word that names a variable. */
export function argsIn(typed: string, lookUp: (word: string) => unknown = () => undefined): Args {
  const args = Object.assign(noArgs(), { all: typed.trim() })
  let count = 0
  for (const [, key, double, single, word] of typed.matchAll(WORD)) {
    const bare = word?.replace(/,$/, '')
    if (bare !== '') args[key ?? count++] = double ?? single ?? (lookUp(bare) as string | undefined) ?? bareValue(bare)
  }
  return args
}

export function parseTags(text: string, code: readonly { start: number; end: number; isBlock?: boolean }[]): Piece[] {
  const [pieces, find] = [new Pieces(), searcher(text)]
  const RAW_END = /\{%-?\s{0,9}endraw\s{0,9}-?%\}|$/g
  let [done, from, span] = [0, 0, 0]
  for (let start; (start = matchAt(START, text, from));) {
    const { 0: head, 1: name, index: at } = start
    while (code[span]?.end <= at) span++
    const end = find('%}', at + 2)
    from = at + head.length
    // Hexo takes `raw` off within a line of code too.
    const isCode = code[span]?.start <= at && (name !== 'raw' || code[span].isBlock)
    if (end < 0 || isCode) continue
    pieces.add(text.slice(done, at))
    done = from = end + 2
    if (name === 'raw') {
      pieces.add(text.slice(done, matchAt(RAW_END, text, done)?.index))
      done = from = RAW_END.lastIndex
    } else if (!name.startsWith('end') || !pieces.close(name.slice(3))) {
      const args = argsIn(text.slice(at + head.length, end).replace(/-$/, ''))
      pieces.add({ name, args, at, convertsInner: true }, name)
    }
  }
  pieces.add(text.slice(done))
  return pieces.all
}
