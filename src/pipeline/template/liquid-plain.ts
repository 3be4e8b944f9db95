// Renders a page through Liquid's public interface alone. That has no way to tell a loader which page is asking, so
// each page gets an engine of its own, and parses its templates again.
import { addFeatureFilters, createLiquid } from './liquid-engine.ts'
import { endlessIncludes, noSuchTemplate, type RenderScope, sourceIn } from './scope.ts'
import type { TemplateSource } from './templates.ts'

/** Past this many for one page, templates are taken to include each other. */
const MAX_LOADS = 100_000

export function renderPlainly(first: TemplateSource, variables: object, scope: RenderScope): Promise<string> {
  const texts = new Map<string, string>()
  let loads = 0
  const resolve = (_root: string, name: string): string => {
    const source = sourceIn(scope, name)
    if (!source) throw noSuchTemplate(name)
    if (++loads > MAX_LOADS) throw endlessIncludes()
    texts.set(source.file, source.text)
    return source.file
  }
  const readFileSync = (file: string): string => texts.get(file) ?? ''
  const fs = {
    resolve,
    readFileSync,
    readFile: async (file: string) => readFileSync(file),
    existsSync: () => true,
    exists: async () => true,
  }
  const engine = createLiquid(() => scope, { fs, relativeReference: false, cache: true })
  addFeatureFilters(engine, () => scope)
  return engine.render(engine.parse(first.text, first.file), {}, { globals: variables }) as Promise<string>
}
