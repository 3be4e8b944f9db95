// Liquid, escaping by default and reading its templates through the job.
import {
  CaptureTag,
  type Context,
  CycleTag,
  EchoTag,
  type Emitter,
  Liquid,
  LiquidError,
  type Template,
  type Value,
} from 'liquidjs'
import type { Values } from '../../redo/interface/job.ts'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { Html, toMarkup } from './drops.ts'
import { isGenerator } from './expressions.ts'
import { addFilters, type FilterScope } from './filters.ts'
import { renderTemplates } from './quick-render.ts'
import type { TemplateSource } from './templates.ts'

export interface RenderScope extends FilterScope {
  readonly templates: Values
}

/** Past this, a template is taken to include itself. */
const MAX_DEPTH = 2000

/** The page whose template is running. Pages take turns, and `drive` sets this at the start of each. */
let current: RenderScope

/** By file, so that the preview server's process keeps them from one build to the next. */
const parsed = new Map<string, { source: TemplateSource; templates: Template[] }>()
const fileNames = new Map<string, string>()

function find(name: string): Template[] | undefined {
  let file = fileNames.get(name)
  if (file === undefined) {
    fileNames.set(name, (file = name.replace(/^\.?\//, '').normalize('NFC') + (/\.\w+$/.test(name) ? '' : '.liquid')))
  }
  const source = current.templates.get<TemplateSource>(file)
  if (!source) return undefined
  const known = parsed.get(source.file)
  if (known?.source === source) return known.templates
  const templates = known?.source.text === source.text ? known.templates : liquid.parse(source.text, source.file)
  parsed.set(source.file, { source, templates })
  return templates
}

// Liquid's loaders are generators, though ours has nothing to wait for.
// eslint-disable-next-line require-yield
function* load(name: string): Generator<unknown, Template[]> {
  const templates = find(name)
  if (!templates) {
    throw new Error(
      `there is no template "${name}"; add templates/${name}${/\.\w+$/.test(name) ? '' : '.liquid'}, or correct the name`,
    )
  }
  return templates
}

/** What a capture holds has been escaped already. */
class MarkupCapture extends CaptureTag {
  override *render(context: Context): Generator<unknown, void, string> {
    const markup = yield this.liquid.renderer.renderTemplates(this.templates, context)
    ;(context.bottom() as Record<string, unknown>)[this.variable] = new Html(markup)
  }
}

class EscapedEcho extends EchoTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    emitter.write(toMarkup(yield (this as unknown as { value?: Value }).value?.value(context, false)))
  }
}

class EscapedCycle extends CycleTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, unknown, unknown> {
    return toMarkup(yield* super.render(context, emitter))
  }
}

function createLiquid(): Liquid {
  // Naming a locale keeps it from asking Intl for the machine's.
  const engine = new Liquid({ outputEscape: toMarkup, strictFilters: true, locale: 'en', timezoneOffset: 0 })
  engine._parsePartialFile = engine._parseLayoutFile = load
  engine.renderer.renderTemplates = renderTemplates as typeof engine.renderer.renderTemplates
  engine.registerTag('capture', MarkupCapture)
  engine.registerTag('echo', EscapedEcho)
  engine.registerTag('cycle', EscapedCycle)
  addFilters(engine, () => current)
  return engine
}

const liquid = createLiquid()

/**
 * Runs Liquid's generators. Unlike its own driver, this waits only where a template reads something that is not built
 * yet.
 */
async function drive(root: Generator, scope: RenderScope): Promise<unknown> {
  const stack = [root]
  let value: unknown
  let hasFailed = false
  current = scope
  while (stack.length > 0) {
    const top = stack[stack.length - 1]
    try {
      const step: IteratorResult<unknown> = hasFailed ? top.throw(value) : top.next(value)
      hasFailed = false
      value = step.value
      if (step.done) stack.pop()
    } catch (error) {
      value = error
      hasFailed = true
      stack.pop()
      continue
    }
    if (value instanceof Promise) {
      ;[value, hasFailed] = await value.then(
        (result): [unknown, boolean] => [result, false],
        (error): [unknown, boolean] => [error, true],
      )
      current = scope
    }
    if (hasFailed || !isGenerator(value)) continue
    if (stack.push(value) > MAX_DEPTH) {
      ;[value, hasFailed] = [new Error('templates include each other without end; remove one include'), true]
    } else value = undefined
  }
  if (hasFailed) throw value
  return value
}

function asProblem(error: unknown): unknown {
  if (!(error instanceof LiquidError)) return error
  let cause: Error = error
  while (cause instanceof LiquidError && cause.originalError) cause = cause.originalError
  if (cause instanceof BuildError) return cause
  const message = messageOf(cause).replace(/, (?:file:.*, )?line:\d+, col:\d+$/, '')
  return new BuildError({
    file: error.token.file,
    line: error.token.getPosition()[0],
    message: message.includes('; ') ? message : `${message}; correct the Liquid here`,
  })
}

/** Renders the first of `names` that exists. Every template sees the variables, those called by `render` too. */
export async function renderTemplate(names: readonly string[], variables: object, scope: RenderScope): Promise<string> {
  try {
    current = scope
    const templates = names.reduce<Template[] | undefined>((found, name) => found ?? find(name), undefined)
    if (!templates) {
      throw new BuildError({ message: `redo: there is no template ${names.at(-1)}; add it to templates/` })
    }
    return (await drive(liquid._render(templates, {}, { globals: variables }) as Generator, scope)) as string
  } catch (error) {
    throw asProblem(error)
  }
}
