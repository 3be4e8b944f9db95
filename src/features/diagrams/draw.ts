// Draws through the package beautiful-mermaid.
import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { BuildError, html, importPackage, type Job, type Post, settingsOf } from 'redopress'

const BLOCK = /<pre[^<>]*><code class="language-mermaid">([^]*?)<\/code><\/pre>/g
/** Laying out takes far more than linear time. */
const MAX_LENGTH = 10_000
const KINDS = /^(?:graph|flowchart|stateDiagram|sequenceDiagram|classDiagram|erDiagram|xychart)/

/** Mermaid lets `;` end a statement, an arrow touch a name, and a flowchart leave out its direction. */
function normalised(typed: string): string {
  const text = typed
    .replace(/^\s*---\n[^]*?\n---\n/, '')
    .replace(/^[ \t]*%%.*$/gm, '')
    .trim()
  if (!/^(?:graph|flowchart)/.test(text)) return text
  return text
    .replace(/"[^"\n]*"|\[[^\]\n]*\]|\([^)\n]*\)|\|[^|\n]*\||;|(?<=\w)(?=--[->]|-\.-|==[=>])/g, (found) =>
      found === ';' ? '\n' : found || ' ',
    )
    .replace(/^\w+(?=[ \t]*\n)/, '$& TD')
}

/** Its styles must fetch no font and reach nothing else in the page, and its ids must be its own. */
function contained(svg: string, text: string, number: number): string {
  const name = `diagram-${createHash('sha1').update(text).digest('hex').slice(0, 8)}-${number}`
  const scoped = (css: string): string =>
    css.replace(/@import url\([^)]*\);|\/\*[^]*?\*\//g, '').replace(
      /(?<=^|\})\s*([^{}@]+)\{/g,
      (_rule, selector: string) =>
        `${selector
          .trim()
          .split(/,\s*/)
          .map((each) => (each === 'svg' ? `.${name}` : `.${name} ${each}`))} {`,
    )
  return svg
    .replace(/(?<=<style>)[^]*?(?=<\/style>)/g, scoped)
    .replace(/<[a-z][^<>]*>/g, (tag) => tag.replace(/(?<= id="|url\(#)/g, `${name}-`))
    .replace('<svg ', `<svg class="diagram ${name}" `)
    .replace(
      ' style="',
      ' style="--line:initial;--muted:initial;--accent:initial;--border:initial;--surface:initial;max-width:100%;height:auto;',
    )
}

export async function withDiagrams(markup: string, post: Post, job: Job): Promise<string> {
  const { renderMermaidSVG } = await importPackage<typeof import('beautiful-mermaid')>(
    job,
    'beautiful-mermaid',
    'markdown.diagrams',
  )
  const file = posix.join((await settingsOf(job))('content'), post.source)
  const fences = post.body.split('\n').flatMap((text, i) => (/(?:```|~~~|src) ?mermaid/i.test(text) ? [i] : []))
  let number = 0
  return markup.replace(BLOCK, (block, code: string) => {
    const text = normalised(html.unescape(code.replace(/<[^<>]*>/g, '')))
    const line = post.bodyLine + (fences[number++] ?? 0)
    if (!KINDS.test(text)) {
      job.warn(
        `${file}:${line}: warning: this kind of diagram cannot be drawn, so it stays code; use a flowchart, or a state, sequence, class, ER or XY diagram`,
      )
      return block
    }
    if (text.length > MAX_LENGTH) {
      throw new BuildError({
        file,
        line,
        message: `this diagram is over the limit of ${MAX_LENGTH} characters; split it`,
      })
    }
    try {
      const svg = renderMermaidSVG(text, {
        transparent: true,
        bg: 'var(--page, #fff)',
        fg: 'var(--text, #222)',
        padding: 8,
      })
      if (!/<(?:text|rect|circle|path)\b/.test(svg)) throw new Error('it has no nodes')
      return contained(svg, text, number)
    } catch (error) {
      throw new BuildError({
        file,
        line,
        message: `this diagram cannot be drawn (${(error as Error).message.split('. ')[0]}); correct it`,
      })
    }
  })
}
