// The small parts of kramdown's syntax.
import type { ElementContent } from 'hast'
import { html } from 'redopress'
import type { Rule, Span } from '../text/source.ts'
import { eachParent, element, text } from '../text/tree.ts'

/** `{::comment}`, `{::nomarkdown}` and `{::options}`. */
export const extensions: Rule = {
  sign: /\{::/,
  async apply(source) {
    const pattern = /\{::\w+[^{}\n]{0,500}\/\}|\{::(comment|nomarkdown)\b[^{}\n]{0,500}\}(?:(?!\{::)[^])*?\{:\/\w*\}/g
    await source.replace(pattern, ([, name], typed) =>
      name === 'nomarkdown' ? source.hold(typed.slice(typed.indexOf('}') + 1, typed.lastIndexOf('{')).trim()) : '',
    )
  },
}

/** `$$…$$` is displayed only as a block of its own. Without `math`, the page's own script gets it whole. */
export const formulas: Rule = {
  sign: /\$\$/,
  async apply(source) {
    const isRendered = Boolean(source.post.params?.math ?? source.setting('math'))
    await source.replace(/(?<!\\)\$\$(?:(?!\n\n\n)[^]){1,20000}?\$\$/g, ({ 0: whole, index, input }, typed) => {
      const isBlock =
        /(?:^|\n)[ \t>]*$/.test(input.slice(Math.max(index - 80, 0), index)) &&
        /^[ \t]*(?:\n|$)/.test(input.slice(index + whole.length, index + whole.length + 80))
      if (!isBlock && whole.includes('\n\n')) return undefined
      if (isRendered) return isBlock ? undefined : `$${typed.slice(2, -2).trim()}$`
      return source.hold(`<span class="math-${isBlock ? 'display' : 'inline'}">${html.escape(typed)}</span>`)
    })
  },
}

export const spacedTargets: Rule = {
  sign: /\](?:\(|: )[^\s()]{0,500} +[^\s"'(]/,
  async apply(source) {
    const TITLE = /^(.*?\S)(\s+(?:"[^"]*"|'[^']*'))?$/
    const bracketed = (target: string): string | undefined => {
      const [, path, title = ''] = TITLE.exec(target.trim()) ?? []
      return path?.includes(' ') && !/[<>]/.test(path) ? `<${path}>${title}` : undefined
    }
    await source.replace(
      /(?<=\]\()(?:[^()\n]|\([^()\n]{0,100}\)){1,500}(?=\))|(?<=^ {0,3}\[[^^\]\n][^\]\n]{0,200}\]: +)(?:https?:|\/).{1,500}$/gm,
      (_, typed) => bracketed(typed),
    )
  },
}

const MAX_ABBREVIATIONS = 500

export const abbreviations: Rule = {
  sign: /\*\[[^\]\n]{1,100}\]:/,
  async apply(source) {
    const titles = new Map<string, string>()
    await source.replace(/^ {0,3}\*\[([^\]\n]{1,100})\]:(.*)$/gm, ([, word, title]) =>
      titles.size < MAX_ABBREVIATIONS ? titles.set(word, title.trim()) && '' : undefined,
    )
    if (titles.size === 0) return undefined
    const words = [...titles.keys()]
      .sort((a, b) => b.length - a.length)
      .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    const pattern = new RegExp(`(?<!\\w)(${words.join('|')})(?!\\w)`)
    const marked = (part: string, i: number): ElementContent =>
      i % 2 ? element('abbr', { title: titles.get(part) || undefined }, [text(part)]) : text(part)
    return (tree) =>
      eachParent(
        tree,
        (parent) => {
          parent.children = (parent.children as ElementContent[]).flatMap((node) =>
            node.type === 'text' ? node.value.split(pattern).map(marked) : node,
          )
        },
        /^(?:pre|code|script|style|abbr|math|svg)$/,
      )
  },
}

/** kramdown counts an escaped bracket too. */
export const escapedBrackets: Rule = {
  sign: /\\\)\)/,
  apply: async (source) =>
    void (await source.replace(/(?<=\]\()[^\s()\\]{1,500}\([^\s()\\]{1,200}\\\)(?=\))/g, ([target]) =>
      target.replace('\\', ''),
    )),
}

/** Text straight below an item belongs to it, even if the item began with a heading. */
export const lazyItems: Rule = {
  sign: /[-+*.] +#/,
  async apply(source) {
    const pattern = /^( {0,3}(?:[-+*]|\d+\.) +)#{1,6} .*(?:\n(?![-+*] |\d+\. |#)\S.*)+/gm
    await source.replace(pattern, ([, marker], typed) => typed.replaceAll('\n', `\n${' '.repeat(marker.length)}`))
  },
}

/** A single backtick with a space on each side starts no code. */
export const looseBackticks: Rule = {
  sign: /\s` /,
  async apply(source) {
    const isLoose = ({ kind, isBlock, start }: Span): boolean =>
      kind === 'code' && !isBlock && /^\s` /.test(source.text.slice(start - 1, start + 2))
    source.edit((await source.spans()).filter(isLoose).map(({ start }) => [start, start, '\\']))
  },
}

/** A line of `^` ends a list or a block of code. */
export const blockEnds: Rule = {
  sign: /\n\^[ \t]*(?:\n|$)/,
  apply: async (source) => void (await source.replace(/^\^[ \t]*$/gm, () => '<!-- -->')),
}
