// Go's templates, as a tree.
import { Untranslatable } from '../frame/shortcodes.ts'

/** A name with its fields, a literal as Liquid would have it, or a pipeline in brackets. */
export type Term =
  | { readonly head: string; readonly fields: readonly string[] }
  | { readonly literal: string }
  | { readonly pipeline: Pipeline; readonly fields: readonly string[] }

/** Each command is a function with its arguments. */
export type Pipeline = readonly (readonly Term[])[]

export interface Action {
  /** `if`, `else if`, `with`, `end` and so on, or nothing for a value. */
  readonly keyword: string
  readonly variables: readonly string[]
  readonly pipeline: Pipeline
}

const ACTION = /\{\{(-\s)?\s*(?:\/\*[^]*?\*\/|((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?))\s*?(\s-)?\}\}/g
const TOKEN =
  /\s*(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(-?\d[\d.]*|(?:true|false|nil)\b)|([(|])|\)((?:\.\w+)*)|(\$\w*|[a-z_]\w*|(?=\.))((?:\.\w+)+|\.)?)/giy

/** Liquid takes the same escapes. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/\{(?=[{%])|%(?=\})|\}(?=\})/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`)

function pipelineOf(text: string): Pipeline {
  const open: Term[][][] = [[[]]]
  let length = 0
  for (const [whole, string, raw, literal, sign, afterBracket, head, path = ''] of text.matchAll(TOKEN)) {
    if (whole === '') break
    length += whole.length
    const add = (term: Term): unknown => open.at(-1)?.at(-1)?.push(term)
    const fieldsOf = (typed: string): string[] => typed.split('.').filter(Boolean)
    if (sign === '(') open.push([[]])
    else if (sign === '|') open.at(-1)?.push([])
    else if (afterBracket !== undefined) add({ pipeline: open.pop() ?? [], fields: fieldsOf(afterBracket) })
    else if (head !== undefined) add({ head: head || '.', fields: fieldsOf(path) })
    else {
      add({
        literal:
          literal ?? quoted(raw ?? string.replace(/\\(.)/g, (_, each: string) => ({ n: '\n', t: '\t' })[each] ?? each)),
      })
    }
  }
  if (text.slice(length).trim() !== '' || open.length !== 1) {
    throw new Untranslatable(`"${text.slice(0, 40)}" could not be read`)
  }
  return open[0]
}

export function parseGo(template: string): (string | Action)[] {
  const parts: (string | Action)[] = []
  let [done, trimsNext] = [0, false]
  const addText = (text: string, trimsEnd: boolean): void => {
    const start = trimsNext ? text.trimStart() : text
    parts.push(trimsEnd ? start.trimEnd() : start)
  }
  for (const { 0: whole, 1: before, 2: code, 3: after, index } of template.matchAll(ACTION)) {
    addText(template.slice(done, index), before !== undefined)
    ;[done, trimsNext] = [index + whole.length, after !== undefined]
    if (code === undefined) continue
    const [head, keyword = '', names = ''] =
      /^(?:(else\s+if|else\s+with|if|with|range|else|end|define|block|template|break|continue)\b)?\s*(?:((?:\$\w*\s*,?\s*){1,2}):?=)?/.exec(
        code,
      ) as string[]
    const rest = code.slice(head.length).trim()
    parts.push({
      keyword: keyword.replace(/\s+/, ' '),
      variables: names.match(/\$\w*/g) ?? [],
      pipeline: rest ? pipelineOf(rest) : [],
    })
  }
  addText(template.slice(done), false)
  return parts
}
