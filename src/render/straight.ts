// Liquid starts a generator for every tag that it renders. Text, outputs, `if` and `assign` are most of any
// template and seldom wait, so this runs them in one loop. All values, and all other tags, are still Liquid's own work.
import { AssignTag, type Context, type Emitter, IfTag, isTruthy, LiquidError, Output, RenderError, type Template, toValue, TypeGuards, type Value } from 'liquidjs'
import { Html, Lazy, stringOf, toMarkup } from './drops.ts'

enum Op {
  Text,
  Output,
  Assign,
  /** Goes to `next` unless its value is truthy. */
  Test,
  Jump,
  Other,
}

type Evaluate = (context: Context) => unknown

interface Step {
  readonly op: Op
  readonly template: Template
  /** The text, or the variable to assign. */
  readonly text: string
  readonly evaluate: Evaluate | undefined
  next: number
}

export const isGenerator = (value: unknown): value is Generator => typeof (value as Generator | undefined)?.next === 'function'

const isPending = (value: unknown): boolean => typeof value === 'object' && !(value instanceof Lazy) && !(value instanceof Html) && (value instanceof Promise || isGenerator(value))

/** A plain path such as `post.title` is followed directly, unless some part of it has to be waited for. */
function evaluatorOf(value: Value, isEscaped: boolean): Evaluate {
  const inFull: Evaluate = (context) => value.value(context, false)
  const [token, ...others] = value.initial.postfix
  const path = (token as { literalPath?: string[] } | undefined)?.literalPath
  if (!path || others.length > 0 || value.filters.length > Number(isEscaped)) return inFull
  return (context) => {
    let found: unknown = (context as unknown as { findScope(key: string): unknown }).findScope(path[0])
    for (const key of path) {
      found = found instanceof Lazy ? found.liquidMethodMissing(key) : context.readProperty(found as object, key)
      if (isPending(found)) return inFull(context)
    }
    return isEscaped ? toMarkup(found) : found
  }
}

function compile(templates: readonly Template[], steps: Step[]): Step[] {
  for (const template of templates) {
    const add = (op: Op, evaluate?: Evaluate, text = ''): Step => steps[steps.push({ op, template, text, evaluate, next: 0 }) - 1]
    if (TypeGuards.isHTMLToken(template.token)) add(Op.Text, undefined, template.token.getContent())
    else if (template instanceof Output) add(Op.Output, evaluatorOf(template.value, true))
    else if (template instanceof AssignTag) {
      const { key, value } = template as unknown as { key: string; value: Value }
      add(Op.Assign, evaluatorOf(value, false), key)
    } else if (template instanceof IfTag) {
      const jumps = template.branches.map((branch) => {
        const test = add(Op.Test, evaluatorOf(branch.value, false))
        compile(branch.templates, steps)
        const jump = add(Op.Jump)
        test.next = steps.length
        return jump
      })
      compile(template.elseTemplates ?? [], steps)
      for (const jump of jumps) jump.next = steps.length
    } else add(Op.Other)
  }
  return steps
}

const compiled = new WeakMap<readonly Template[], Step[]>()

class Collector implements Emitter {
  buffer = ''

  write(value: unknown): void {
    this.buffer += typeof value === 'string' ? value : stringOf(value)
  }
}

/** Stands in for the method of Liquid's renderer. */
export function* renderTemplates(templates: Template[], context: Context, emitter: Emitter = new Collector()): Generator<unknown, string, unknown> {
  let steps = compiled.get(templates)
  if (!steps) compiled.set(templates, (steps = compile(templates, [])))
  for (let i = 0; i < steps.length; ) {
    const step = steps[i++]
    try {
      let value = step.evaluate?.(context)
      if (isPending(value)) value = yield value
      if (step.op === Op.Text) emitter.write(step.text)
      else if (step.op === Op.Output) emitter.write(value)
      else if (step.op === Op.Assign) (context.bottom() as Record<string, unknown>)[step.text] = value
      else if (step.op === Op.Jump || (step.op === Op.Test && !isTruthy(toValue(value), context))) i = step.next
      else if (step.op === Op.Other) {
        const markup = yield step.template.render(context, emitter)
        if (markup) emitter.write(markup)
        if (context.breakCalled || context.continueCalled) break
      }
    } catch (error) {
      throw LiquidError.is(error) ? error : new RenderError(error as Error, step.template)
    }
  }
  return emitter.buffer
}
