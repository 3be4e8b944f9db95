// Liquid's values, turned into closures once per template. The filters are still Liquid's, and so are operators on
// anything but plain values. Whenever some part has to be waited for, Liquid evaluates the whole value itself.
import {
  type Context,
  evalToken,
  type Filter,
  type Token,
  toValue,
  toValueSync,
  TypeGuards,
  type Value,
} from 'liquidjs'
import { Html, Lazy } from './drops.ts'

export type Evaluate = (context: Context) => unknown

/** Stands for a value of which some part has to be waited for. */
export const WAIT = Symbol('wait')

/** `forloop` has a `next` too. */
export const isGenerator = (value: unknown): value is Generator =>
  typeof (value as Generator | undefined)?.next === 'function' && typeof (value as Generator).throw === 'function'

function orWait(value: unknown): unknown {
  if (typeof value !== 'object' || value instanceof Lazy) return value
  if (!(value instanceof Promise)) return isGenerator(value) ? WAIT : value
  // Liquid asks again and reports the failure. Left unhandled, this one would end the process.
  value.catch(() => undefined)
  return WAIT
}

export function isTruthy(value: unknown): boolean {
  const plain: unknown = typeof value === 'object' ? toValue(value) : value
  return plain !== undefined && plain !== null && plain !== false
}

function fieldOf(owner: unknown, key: string, context: Context): unknown {
  if (key === 'size' && owner instanceof Html) return owner.liquidMethodMissing(key)
  const own =
    typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key)
      ? (owner as Record<string, unknown>)[key]
      : undefined
  return own === undefined || typeof own === 'function' ? context.readProperty(owner as object, key) : own
}

/** V8 keeps one copy of each property's name, and compares those by their addresses. */
export const asName = <T>(key: T): T => (typeof key === 'string' ? (Object.keys({ [key]: 0 })[0] as T) : key)

export function operandOf(token: Token): Evaluate {
  if ('content' in token) {
    const { content } = token
    return () => content
  }
  const path = (token as { literalPath?: string[] }).literalPath?.map(asName)
  if (!path) return (context) => orWait(evalToken(token, context))
  return (context) => {
    let found: unknown = (context as unknown as { findScope(key: string): unknown }).findScope(path[0])
    for (let i = 0; i < path.length && found !== undefined; i++) {
      found = found instanceof Lazy ? found.liquidMethodMissing(path[i]) : fieldOf(found, path[i], context)
      if (typeof found === 'object' && !(found instanceof Lazy) && orWait(found) === WAIT) return WAIT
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
    const name = asName(token.operator)
    const [right, left] = [stack.pop(), name === 'not' ? (): undefined => undefined : stack.pop()]
    if (!right || !left) return undefined
    stack.push(operationOf(name, left, right))
  }
  return stack.length === 1 ? stack[0] : undefined
}

type Handler = (this: unknown, ...operands: unknown[]) => unknown

function filtered(input: Evaluate, filter: Filter): Evaluate {
  const { handler, token, liquid } = filter as unknown as { handler: Handler; token: unknown; liquid: unknown }
  // A named argument is an array.
  const args = filter.args.some(Array.isArray) ? undefined : (filter.args as Token[]).map(operandOf)
  return (context) => {
    const value = input(context)
    if (value === WAIT || !args) return value === WAIT ? WAIT : orWait(filter.render(value, context))
    const operands = [value]
    for (let i = 0; i < args.length; i++) if ((operands[i + 1] = args[i](context)) === WAIT) return WAIT
    return orWait(handler.apply({ context, token, liquid }, operands))
  }
}

/** The last filter of an output escapes it, which is left to the caller. */
export function evaluatorOf({ initial, filters }: Value, isOutput: boolean): Evaluate {
  return (isOutput ? filters.slice(0, -1) : filters).reduce(filtered, expressionOf(initial.postfix) ?? (() => WAIT))
}
