// Runs a post's shortcodes, converts it, and puts their HTML in.
import { BuildError, type Conversion, type Post } from 'redopress'
import { type Expand, Expansion } from './expansion.ts'
import { blamed, lineAt } from './problems.ts'
import { runShortcode } from './run.ts'
import { Mistake, type Piece } from './syntax/calls.ts'
import { parseHugo } from './syntax/hugo.ts'
import { parseTags } from './syntax/tags.ts'
import { parseZola } from './syntax/zola.ts'

async function parse(text: string, syntax: string, { conversion, post }: Expansion): Promise<Piece[]> {
  if (syntax !== 'tags') return syntax === 'hugo' ? parseHugo(text) : parseZola(text)
  const spans = post.type === 'text/markdown' ? await conversion.verbatimIn(text) : []
  // An indented tag in another is no code.
  const shown = [...text.matchAll(/<pre[ >](?:(?!<pre)[^])*?<\/pre>/g)].map(({ 0: whole, index }) => ({
    start: index,
    end: index + whole.length,
  }))
  return parseTags(
    text,
    [
      ...shown,
      ...spans.filter(({ kind, start }) => kind === 'code' && /^ {0,3}[`~]/.test(text.slice(start, start + 4))),
    ].sort((a, b) => a.start - b.start),
  )
}

const byCalls =
  (syntax: string) =>
  (expansion: Expansion): Expand =>
  async (text, file, firstLine) => {
    const lineOf = (at: number): number => firstLine + lineAt(text, at) - 1
    const join = async (pieces: readonly Piece[]): Promise<string> => {
      let joined = ''
      for (const piece of pieces) {
        if (typeof piece === 'string') joined += piece
        else {
          const inner = piece.inner && (await join(piece.inner))
          joined += await runShortcode(expansion, { ...piece, inner, file }).catch((error: unknown) => {
            throw blamed(error, file, lineOf(piece.at), piece.name)
          })
        }
      }
      return joined
    }
    return join(
      await parse(text, syntax, expansion).catch((error: unknown) => {
        throw error instanceof Mistake
          ? new BuildError({ file, line: lineOf(error.at), message: error.message })
          : error
      }),
    )
  }

export async function convertWithShortcodes(post: Post, conversion: Conversion, syntax: string): Promise<string> {
  const expander = syntax === 'liquid' ? (await import('./liquid.ts')).byLiquid : byCalls(syntax)
  const { expand, held } = new Expansion(post, conversion, expander)
  const body = await expand(post.body, conversion.file, post.bodyLine)
  return held.release(await conversion.next({ ...post, body }))
}
