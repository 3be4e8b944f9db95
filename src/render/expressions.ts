// Liquid's values, turned into closures once per template. The operators and filters are still Liquid's.
// Whenever some part has to be waited for, Liquid evaluates the whole value itself.
import { type Context, evalToken, type Token, TypeGuards, type Value } from 'liquidjs'
import { Html, Lazy, toMarkup } from './drops.ts'

export type Evaluate = (context: Context) => unknown

const WAIT = Symbol('wait')

export const isGenerator = (value: unknown): value is Generator => typeof (value as Generator | undefined)?.next === 'function'

export const isPending = (value: unknown): boolean =>
  typeof value === 'object' && !(value instanceof Lazy) && !(value instanceof Html) && (value instanceof Promise || isGenerator(value))

const orWait = (value: unknown): unknown => (typeof value === 'object' && isPending(value) ? WAIT : value)

function operandOf(token: Token): Evaluate {
  const path = (token as { literalPath?: string[] }).literalPath
  if (!path) return (context) => orWait(evalToken(token, context))
  return (context) => {
    let found: unknown = (context as unknown as { findScope(key: string): unknown }).findScope(path[0])
    for (let i = 0; i < path.length; i++) {
      found = found instanceof Lazy ? found.liquidMethodMissing(path[i]) : context.readProperty(found as object, path[i])
      if (typeof found === 'object' && isPending(found)) return WAIT
    }
    return found
  }
}

/** Nothing for an expression that lacks an operand, on which Liquid has its own opinions. */
function expressionOf(postfix: readonly Token[]): Evaluate | undefined {
  const stack: Evaluate[] = []
  for (const token of postfix) {
    if (!TypeGuards.isOperatorToken(token)) {
      stack.push(operandOf(token))
      continue
    }
    const name = token.operator
    const [right, left] = [stack.pop(), name === 'not' ? (): undefined => undefined : stack.pop()]
    if (!right || !left) return undefined
    stack.push((context) => {
      const a = left(context)
      const b = right(context)
      const operator = context.opts.operators[name] as (...operands: unknown[]) => unknown
      return a === WAIT || b === WAIT ? WAIT : orWait(name === 'not' ? operator(b, context) : operator(a, b, context))
    })
  }
  return stack.length === 1 ? stack[0] : undefined
}

/** The last filter of an output escapes it. */
export function evaluatorOf(value: Value, isOutput: boolean): Evaluate {
  const initial = expressionOf(value.initial.postfix)
  const filters = isOutput ? value.filters.slice(0, -1) : value.filters
  if (!initial) return (context) => value.value(context, false)
  return (context) => {
    let result = initial(context)
    for (let i = 0; i < filters.length && result !== WAIT; i++) result = orWait(filters[i].render(result, context))
    return result === WAIT ? value.value(context, false) : isOutput ? toMarkup(result) : result
  }
}
