import type { Element, ElementContent } from 'hast'
import type { refractor, Syntax } from 'refractor/core'
import { installation } from '../../../redo/system/installation.ts'
import { classesOf } from './tree.ts'

type Highlighter = typeof refractor

/** Highlighting makes a node of nearly every word, so a post's code past this many characters stays plain. */
export const MAX_HIGHLIGHTED = 1_000_000
/** Some grammars take quadratic time, so longer blocks stay plain. */
const MAX_BLOCK_LENGTH = 50_000
const MAX_LINE_LENGTH = 2_000

const ALIASES = new Map(
  Object.entries({
    rs: 'rust',
    console: 'shell-session',
    zsh: 'bash',
    golang: 'go',
    'c++': 'cpp',
    'c#': 'csharp',
    make: 'makefile',
    do: 'bash',
  }),
)
const EMBEDDED: Record<string, string[] | undefined> = { markup: ['css', 'javascript'] }

let grammarNames: Map<string, string> | undefined
const highlighters = new Map<string, Highlighter>()

/**
 * Grammars alter each other as they load. A highlighter each keeps a post's HTML from depending on which posts came
 * before.
 */
function highlighterFor(grammar: string): Highlighter {
  let highlighter = highlighters.get(grammar)
  if (highlighter) return highlighter
  highlighter = (installation.instantiate('lib/refractor-core.cjs') as { refractor: Highlighter }).refractor
  for (const name of [grammar, ...(EMBEDDED[grammar] ?? [])]) {
    highlighter.register((installation.instantiate(`lib/grammars/${name}.cjs`) as { default: Syntax }).default)
  }
  highlighters.set(grammar, highlighter)
  return highlighter
}

/** The grammar for a block of code, by the language that its class names. Nothing if it stays plain. */
function grammarFor(code: string, className: string): string | undefined {
  // Rust writes `rust,ignore`, and others `js{1,3}`.
  const typed = /^language-([^,{:]+)/.exec(className)?.[1].toLowerCase()
  if (typed === undefined || code.length > MAX_BLOCK_LENGTH) return undefined
  if (code.length > MAX_LINE_LENGTH && code.split('\n').some((line) => line.length > MAX_LINE_LENGTH)) return undefined
  grammarNames ??= installation.instantiate('lib/grammars.cjs') as Map<string, string>
  return grammarNames.get(ALIASES.get(typed) ?? typed)
}

export function treeOfCode(code: string, className: string): ElementContent[] | undefined {
  const grammar = grammarFor(code, className)
  return grammar === undefined
    ? undefined
    : (highlighterFor(grammar).highlight(code, grammar).children as ElementContent[])
}

export type Token =
  string | readonly Token[] | { readonly type: string; readonly alias?: string | string[]; readonly content: Token }

/** The bare tokens, which are far quicker to get than the tree. Nothing where a grammar's hooks would alter them. */
export function tokensOf(code: string, className: string): Token | undefined {
  const grammar = grammarFor(code, className)
  if (grammar === undefined) return undefined
  const prism = highlighterFor(grammar) as unknown as {
    hooks: { all: object }
    languages: Record<string, object>
    tokenize(code: string, grammar: object): Token
  }
  return Object.keys(prism.hooks.all).length === 0 ? prism.tokenize(code, prism.languages[grammar]) : undefined
}

/** Colours a `<code class="language-…">` that holds only text. */
export function highlight(code: Element): void {
  const [text, ...others] = code.children
  const className = classesOf(code).find((name) => name.startsWith('language-'))
  if (className !== undefined && text?.type === 'text' && others.length === 0) {
    code.children = treeOfCode(text.value, className) ?? code.children
  }
}
