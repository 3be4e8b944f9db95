// Liquid with our filters, escaping by default. This uses only its public interface.
import {
  CaptureTag,
  type Context,
  CycleTag,
  EchoTag,
  type Emitter,
  Liquid,
  type LiquidOptions,
  toValue,
} from 'liquidjs'
import { Html, toMarkup } from './drops.ts'
import { addFilters, type FilterScope } from './filters.ts'
import { LimitedFor } from './limited-for.ts'
import type { RenderScope } from './scope.ts'

/** What a capture holds has been escaped already. */
class MarkupCapture extends CaptureTag {
  override *render(context: Context): Generator<unknown, void, string> {
    const markup = yield this.liquid.renderer.renderTemplates(this.templates, context)
    ;(context.bottom() as Record<string, unknown>)[this.variable] = new Html(markup)
  }
}

class EscapedEcho extends EchoTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    yield* super.render(context, { buffer: '', write: (value) => emitter.write(toMarkup(value)) })
  }
}

class EscapedCycle extends CycleTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, unknown, unknown> {
    return toMarkup(yield* super.render(context, emitter))
  }
}

/** Makes the page's features' filters known. Each call asks the page of that moment, which may have other features. */
export function addFeatureFilters(engine: Liquid, scope: () => Pick<RenderScope, 'additions' | 'page'>): void {
  const plain = (value: unknown): never => toValue(value) as never
  for (const name of scope().additions.filters.keys()) {
    const original = engine.filters[name] as (((...args: unknown[]) => unknown) & { isOfFeature?: true }) | undefined
    if (original?.isOfFeature) continue
    const filter = function (this: unknown, value: unknown, ...args: unknown[]): unknown {
      const { additions, page } = scope()
      const own = additions.filters.get(name)
      if (own) return own.call(page, plain(value), ...args.map(plain))
      if (typeof original !== 'function') throw new Error(`undefined filter: ${name}`)
      return original.call(this, value, ...args)
    }
    engine.registerFilter(name, Object.assign(filter, { isOfFeature: true }))
  }
}

export function createLiquid(scope: () => FilterScope, options: LiquidOptions = {}): Liquid {
  // Naming a locale keeps it from asking Intl for the machine's.
  const engine = new Liquid({
    outputEscape: toMarkup,
    strictFilters: true,
    locale: 'en',
    timezoneOffset: 0,
    ...options,
  })
  engine.registerTag('capture', MarkupCapture)
  engine.registerTag('for', LimitedFor)
  engine.registerTag('echo', EscapedEcho)
  engine.registerTag('cycle', EscapedCycle)
  addFilters(engine, scope)
  return engine
}
