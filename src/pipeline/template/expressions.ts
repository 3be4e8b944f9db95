// Liquid's values, turned into closures once per template. The filters are still Liquid's, and so are operators on
// anything but plain values. Whenever some part has to be waited for, Liquid evaluates the whole value itself.
import { type Context, evalToken, type Token, toValue, toValueSync, TypeGuards, type Value } from 'liquidjs'
import { Lazy, toMarkup } from './drops.ts'

export type Evaluate = (context: Context) => unknown

const WAIT = Symbol('wait')

/** `forloop` has a `next` too. */
export const isGenerator = (value: unknown): value is Generator =>
  typeof (value as Generator | undefined)?.next === 'function' && typeof (value as Generator).throw === 'function'

export const isPending = (value: unknown): boolean =>
  typeof value === 'object' && (value instanceof Promise || isGenerator(value))

function orWait(value: unknown): unknown {
  // Liquid asks again and reports the failure. Left unhandled, this one would end the process.
  if (value instanceof Promise) value.catch(() => undefined)
  return isPending(value) ? WAIT : value
}

export function isTruthy(value: unknown): boolean {
  const plain: unknown = typeof value === 'object' ? toValue(value) : value
  return plain !== undefined && plain !== null && plain !== false
}

function fieldOf(owner: unknown, key: string, context: Context): unknown {
  if (owner instanceof Lazy) return owner.liquidMethodMissing(key)
  const own =
    typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key)
      ? (owner as Record<string, unknown>)[key]
      : undefined
  return own === undefined || typeof own === 'function' ? context.readProperty(owner as object, key) : own
}

function operandOf(token: Token): Evaluate {
  const path = (token as { literalPath?: string[] }).literalPath
  if (!path) return (context) => orWait(evalToken(token, context))
  return (context) => {
    let found: unknown = (context as unknown as { findScope(key: string): unknown }).findScope(path[0])
    for (let i = 0; i < path.length && found !== undefined; i++) {
      found = fieldOf(found, path[i], context)
      if (typeof found === 'object' && orWait(found) === WAIT) return WAIT
    }
    return found
  }
}

/** Typed for numbers, but any value that is no object is compared the same way. */
const COMPARISONS: Record<string, ((a: number, b: number) => boolean) | undefined> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
}

function operationOf(name: string, left: Evaluate, right: Evaluate): Evaluate {
  const compare = COMPARISONS[name]
  return (context) => {
    const a = left(context)
    const b = right(context)
    if (a === WAIT || b === WAIT) return WAIT
    if (name === 'and') return isTruthy(a) && isTruthy(b)
    if (name === 'or') return isTruthy(a) || isTruthy(b)
    if (name === 'not') return !isTruthy(b)
    if (compare && typeof a !== 'object' && typeof b !== 'object') return compare(a as number, b as number)
    return toValueSync((context.opts.operators[name] as (...operands: unknown[]) => unknown)(a, b, context))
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
    stack.push(operationOf(name, left, right))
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
