// TeX to MathML, which needs no script in the page.
import type { Element, ElementContent, Parents, Root } from 'hast'
import temml from 'temml'
import { lineAt } from '../../base/text/decode.ts'
import { MAX_FORMULA_LENGTH } from '../../model/limits.ts'
import { messageOf } from '../../redo/system/errors.ts'
import { BodyError } from './common/body-error.ts'
import { classesOf, textIn, VERBATIM } from './common/tree.ts'
import { definitionsIn, fromMathJax, MATHJAX_MACROS } from './mathjax.ts'

/** As in Pandoc, `$` opens before a non-space and closes after one, and not before a digit. So prices stay text. */
const FORMULA =
  /\$\$([^$]+)\$\$|\\\[((?:(?!\\[[\]])[^])+)\\\]|\\\(((?:(?!\\[()])[^])+)\\\)|(?<![\\$])\$(?=\S)([^$]+)(?<=[^\s\\])\$(?!\d)/g

/** What the post's formulas have defined so far. */
interface Preamble {
  text: string
}

function render(tex: string, displayMode: boolean, preamble: Preamble): string {
  const earlier = preamble.text
  if (/\\def|command|Operator|environment/.test(tex) && earlier.length < MAX_FORMULA_LENGTH) {
    preamble.text += definitionsIn(tex)
  }
  try {
    return temml.renderToString(tex, { displayMode, throwOnError: true })
  } catch {
    const options = { displayMode: displayMode || /\\(?:begin|tag)\b/.test(tex), throwOnError: true }
    return temml.renderToString(fromMathJax(tex, earlier), { ...options, macros: { ...MATHJAX_MACROS } })
  }
}

function toMathml(
  tex: string,
  displayMode: boolean,
  preamble: Preamble,
  lineOf: () => number | undefined,
): ElementContent {
  if (tex.length > MAX_FORMULA_LENGTH) {
    throw new BodyError(`a formula is over the limit of ${MAX_FORMULA_LENGTH} characters; split it`, lineOf())
  }
  try {
    return { type: 'raw', value: render(tex, displayMode, preamble) }
  } catch (error) {
    const reason = messageOf(error)
      .replace(/\s+/g, ' ')
      .replace(/(?: at position \d+| at end of input):.*/, '')
      .trim()
    throw new BodyError(`a formula is not valid TeX (${reason}); mend it, or write a dollar sign as \\$`, lineOf())
  }
}

const isFormula = (node: ElementContent | undefined): node is Element =>
  node?.type === 'element' && node.tagName === 'code' && classesOf(node).includes('language-math')

function formulasIn(text: string, source: string, preamble: Preamble): ElementContent[] {
  const nodes: ElementContent[] = []
  const addText = (value: string): number => nodes.push({ type: 'text', value: value.replaceAll('\\$', '$') })
  let done = 0
  for (const { 0: whole, 1: dollars, 2: brackets, 3: round, 4: dollar, index } of text.matchAll(FORMULA)) {
    addText(text.slice(done, index))
    nodes.push(
      toMathml(dollars ?? brackets ?? round ?? dollar, (dollars ?? brackets) !== undefined, preamble, () =>
        lineAt(source, source.indexOf(whole)),
      ),
    )
    done = index + whole.length
  }
  addText(text.slice(done))
  return nodes
}

/** Replaces each `<code class="language-math">`. With `inText`, also formulas that no parser has marked. */
export function renderMath(tree: Root, source: string, { inText }: { readonly inText: boolean }): void {
  const preamble = { text: '' }
  const visit = (parent: Parents): void => {
    parent.children = (parent.children as ElementContent[]).flatMap((node) => {
      if (node.type === 'text' && inText) return formulasIn(node.value, source, preamble)
      if (node.type !== 'element') return node
      const code = node.tagName === 'pre' ? node.children[0] : node
      if (isFormula(code)) {
        const tex = textIn(code)
        const lineOf = (): number | undefined =>
          inText ? lineAt(source, source.indexOf(tex.trim())) : node.position?.start.line
        return toMathml(tex, code !== node || classesOf(code).includes('math-display'), preamble, lineOf)
      }
      if (!VERBATIM.has(node.tagName) || node.tagName === 'a') visit(node)
      return node
    })
  }
  visit(tree)
}
