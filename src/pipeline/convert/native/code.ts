// Highlighted code as text, in the very form in which rehype-stringify would write its tree.
import type { ElementContent } from 'hast'
import { type Token, tokensOf, treeOfCode } from '../common/highlight.ts'

const escapeText = (text: string): string =>
  /[&<]/.test(text) ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text

/** Throws for classes that would need escaping. */
function span(classes: string, html: string): string {
  if (!/^[\w -]+$/.test(classes)) throw new RangeError('not a plain token')
  return `<span class="${classes}">${html}</span>`
}

function formatTokens(token: Token): string {
  if (typeof token === 'string') return escapeText(token)
  if (!('type' in token)) return token.reduce<string>((html, each) => html + formatTokens(each), '')
  const { type, alias, content } = token
  return span(
    alias?.length ? `token ${type} ${typeof alias === 'string' ? alias : alias.join(' ')}` : `token ${type}`,
    formatTokens(content),
  )
}

function formatTree(nodes: readonly ElementContent[]): string {
  return nodes.reduce((html, node) => {
    if (node.type !== 'element') return html + escapeText(node.type === 'text' ? node.value : '')
    const { className, ...others } = node.properties
    const isPlain = node.tagName === 'span' && Array.isArray(className) && Object.keys(others).length === 0
    return html + span(isPlain ? className.join(' ') : '', formatTree(node.children))
  }, '')
}

/** Nothing if the code stays plain. */
export function formatCode(code: string, className: string): string | undefined {
  const tokens = tokensOf(code, className)
  const tree = tokens === undefined ? treeOfCode(code, className) : undefined
  return tokens === undefined ? tree && formatTree(tree) : formatTokens(tokens)
}
