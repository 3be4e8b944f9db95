// Liquid starts a generator for every tag that it renders. Text, outputs, `if`, `assign` and plain loops are most
// of any template and seldom wait, so this runs them in one loop. All other tags are still Liquid's own work.
import {
  AssignTag,
  type Context,
  type Emitter,
  evalToken,
  ForTag,
  IfTag,
  LiquidError,
  Output,
  RenderError,
  type Template,
  TypeGuards,
  type Value,
} from 'liquidjs'
import { escapeHtml } from '../../base/text/html.ts'
import { Html, stringOf, toMarkup } from './drops.ts'
import { asName, type Evaluate, evaluatorOf, isTruthy, operandOf, WAIT } from './expressions.ts'

enum Op {
  Text,
  Output,
  Assign,
  /** Goes to `next` unless its value is truthy. */
  Test,
  Jump,
  /** Starts a loop, or leaves it to Liquid and goes to `next` if its value is no list. */
  Loop,
  /** Takes the loop's next item, or ends it and goes to `next`. */
  Item,
  Other,
}

interface Step {
  readonly op: Op
  readonly template: Template
  /** The text, the variable to assign, or the register from which `offset: continue` goes on. */
  readonly text: string
  readonly evaluate: Evaluate | undefined
  /** For Liquid to evaluate, if some part has to be waited for. */
  readonly value: Value | undefined
  next: number
}

/** `for` without options, if its body cannot tell that it has no `forloop`. */
function isPlainLoop(loop: ForTag): boolean {
  return (
    Object.keys(loop.hash.hash).length === 0 &&
    loop.elseTemplates.length === 0 &&
    !loop.token.input.includes('forloop') &&
    compile(loop.templates, []).every(({ op }) => op !== Op.Other)
  )
}

function compile(templates: readonly Template[], steps: Step[]): Step[] {
  for (const template of templates) {
    const add = (op: Op, value?: Value, text = '', evaluate = value && evaluatorOf(value, op === Op.Output)): Step =>
      steps[steps.push({ op, template, text, evaluate, value, next: 0 }) - 1]
    if (TypeGuards.isHTMLToken(template.token)) add(Op.Text, undefined, template.token.getContent())
    else if (template instanceof Output) add(Op.Output, template.value)
    else if (template instanceof AssignTag) {
      const { key, value } = template as unknown as { key: string; value: Value }
      add(Op.Assign, value, asName(key))
    } else if (template instanceof IfTag) {
      const jumps = template.branches.map((branch) => {
        const test = add(Op.Test, branch.value)
        compile(branch.templates, steps)
        const jump = add(Op.Jump)
        test.next = steps.length
        return jump
      })
      compile(template.elseTemplates ?? [], steps)
      for (const jump of jumps) jump.next = steps.length
    } else if (template instanceof ForTag && isPlainLoop(template)) {
      const register = `continue-${template.variable}-${template.collection.getText()}`
      const loop = add(Op.Loop, undefined, asName(register), operandOf(template.collection))
      const [start, item] = [steps.length, add(Op.Item, undefined, asName(template.variable))]
      compile(template.templates, steps)
      add(Op.Jump).next = start
      loop.next = item.next = steps.length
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
export function* renderTemplates(
  templates: Template[],
  context: Context,
  emitter: Emitter = new Collector(),
): Generator<unknown, string, unknown> {
  let steps = compiled.get(templates)
  if (!steps) compiled.set(templates, (steps = compile(templates, [])))
  // After a `break` that no `for` has taken up, as in `tablerow`, Liquid renders one template of each list.
  if (context.breakCalled || context.continueCalled) {
    steps = templates
      .slice(0, 1)
      .map((template) => ({ op: Op.Other, template, text: '', evaluate: undefined, value: undefined, next: 0 }))
  }
  const loops: { readonly items: readonly unknown[]; readonly scope: Record<string, unknown>; index: number }[] = []
  let text = ''
  for (let i = 0; i < steps.length;) {
    const step = steps[i++]
    const { op } = step
    if (op === Op.Text || op === Op.Jump) {
      if (op === Op.Text) text += step.text
      else i = step.next
      continue
    }
    try {
      let value = step.evaluate?.(context)
      if (value === WAIT) {
        value = yield step.value
          ? step.value.value(context, false)
          : evalToken((step.template as ForTag).collection, context)
        if (op === Op.Output) value = new Html(stringOf(value))
      }
      if (op === Op.Output) text += typeof value === 'string' ? escapeHtml(value) : toMarkup(value)
      else if (op === Op.Test) i = value !== undefined && isTruthy(value) ? i : step.next
      else if (op === Op.Assign) (context.bottom() as Record<string, unknown>)[step.text] = value
      else if (op === Op.Item) {
        const loop = loops[loops.length - 1]
        if (loop.index < loop.items.length) loop.scope[step.text] = loop.items[loop.index++]
        else {
          loops.pop()
          context.pop()
          i = step.next
        }
      } else if (op === Op.Loop && Array.isArray(value)) {
        context.setRegister(step.text, value.length)
        loops.push({ items: value, scope: Object.create(null) as Record<string, unknown>, index: 0 })
        context.push(loops[loops.length - 1].scope)
      } else {
        emitter.write(text)
        text = ''
        const markup = yield step.template.render(context, emitter)
        if (markup) emitter.write(markup)
        if (context.breakCalled || context.continueCalled) break
        if (op === Op.Loop) i = step.next
      }
    } catch (error) {
      throw LiquidError.is(error) ? error : new RenderError(error as Error, step.template)
    }
  }
  emitter.write(text)
  return emitter.buffer
}
