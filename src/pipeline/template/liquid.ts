// Renders a page with one shared engine, whose templates are parsed once and read through the page's job.
// That takes private parts of Liquid. Where one is missing, liquid-plain.ts does the work.
import { Context, LiquidError, type Template, type Value } from 'liquidjs'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { isGenerator } from './expressions.ts'
import { addFeatureFilters, createLiquid } from './liquid-engine.ts'
import { renderTemplates } from './quick-render.ts'
import { endlessIncludes, noSuchTemplate, type RenderScope, sourceIn } from './scope.ts'
import type { TemplateSource } from './templates.ts'

/** Past this, a template is taken to include itself. */
const MAX_DEPTH = 2000

/** The page whose template is running. Pages take turns, and `drive` sets this at the start of each. */
let current: RenderScope

/** By file, so that the preview server's process keeps them from one build to the next. */
const parsed = new Map<string, { source: TemplateSource; templates: Template[] }>()

function parse(source: TemplateSource): Template[] {
  const known = parsed.get(source.file)
  if (known?.source === source) return known.templates
  const templates = known?.source.text === source.text ? known.templates : liquid.parse(source.text, source.file)
  parsed.set(source.file, { source, templates })
  return templates
}

// Liquid's loaders are generators, though ours has nothing to wait for.
// eslint-disable-next-line require-yield
function* load(name: string): Generator<unknown, Template[]> {
  const source = sourceIn(current, name)
  if (!source) throw noSuchTemplate(name)
  return parse(source)
}

const liquid = createLiquid(() => current)

/** The parts that this file, quick-render.ts and expressions.ts reach for. */
function hasPrivateParts(): boolean {
  const has = (owner: object | undefined, ...names: string[]): boolean => names.every((name) => name in Object(owner))
  const [assign] = liquid.parse('{% assign a = 1 | abs %}')
  return (
    has(liquid, '_render', '_parsePartialFile', '_parseLayoutFile') &&
    has(liquid.renderer, 'renderTemplates') &&
    has(Context.prototype, 'findScope', 'readProperty') &&
    has(assign, 'key', 'value') &&
    has((assign as { value?: Value }).value?.filters[0], 'handler', 'token', 'liquid')
  )
}

const isShared = hasPrivateParts()
if (isShared) {
  liquid._parsePartialFile = liquid._parseLayoutFile = load
  liquid.renderer.renderTemplates = renderTemplates as typeof liquid.renderer.renderTemplates
}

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
    if (typeof value !== 'object') continue
    if (value instanceof Promise) {
      ;[value, hasFailed] = await value.then(
        (result): [unknown, boolean] => [result, false],
        (error): [unknown, boolean] => [error, true],
      )
      current = scope
    }
    if (hasFailed || !isGenerator(value)) continue
    if (stack.push(value) > MAX_DEPTH) {
      ;[value, hasFailed] = [endlessIncludes(), true]
    } else value = undefined
  }
  if (hasFailed) throw value
  return value
}

export function asProblem(error: unknown): unknown {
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
    const source = names.reduce<TemplateSource | undefined>((found, name) => found ?? sourceIn(scope, name), undefined)
    if (!source) {
      throw new BuildError({ message: `redo: there is no template ${names.at(-1)}; add it to templates/` })
    }
    if (!isShared) return await (await import('./liquid-plain.ts')).renderPlainly(source, variables, scope)
    current = scope
    addFeatureFilters(liquid, () => current)
    return (await drive(liquid._render(parse(source), {}, { globals: variables }) as Generator, scope)) as string
  } catch (error) {
    throw asProblem(error)
  }
}
