// esbuild wraps each module so that it runs when first imported, but leaves work for every start and every import.
// These rewrite its wrappers. Each keeps the meaning, and passes over any text that is not as it expects.

const AWAITED_IMPORT =
  /await Promise\.resolve\(\)\.then\(\s*\(\)=>\s*(\(\s*init_\w+\(\),\s*\w+_exports\d*\))\)(?!\s*\.)/g
const IMPORTED_OR_REQUIRED = /\(\s*(init_\w+)\(\),\s*(?:__toCommonJS\(\s*)?(\w+_exports\d*)\)/g
const WRAPPER = /\b(init_\w+)=\s*__esm\(\s*\{\s*"[^"]*"\(\s*\)\s*\{/g
const EXPORTS = /__export\(\s*(\w+),\s*\{[^{}]*\}\);/g

/** Like esbuild's `__esm`, for a bare function. */
const ONCE =
  'var __once=(run,failure)=>()=>{if(failure)throw failure[0];try{if(run)run(run=0)}catch(error){failure=[error];throw error}};'

/** The module is at hand, and a large build would wait for it thousands of times. */
const withoutAwaitedImports = (code: string): string => code.replace(AWAITED_IMPORT, '$1')

/** Making an object for each wrapper, and a getter for each export, takes a twentieth of a run with nothing to do. */
function withLighterWrappers(code: string): string {
  const wrappers = new Set([...code.matchAll(WRAPPER)].map(([, init]) => init))
  const initOf = new Map([...code.matchAll(IMPORTED_OR_REQUIRED)].map(([, init, exports]) => [exports, init]))
  const getters = new Map<string, string>()
  return code
    .replace(EXPORTS, (call, exports: string) => {
      const init = initOf.get(exports)
      if (!init || !wrappers.has(init)) return call
      getters.set(init, call)
      return ''
    })
    .replace(WRAPPER, (_whole, init: string) => `${init}=__once(function(){{${getters.get(init) ?? ''}`)
    .replace(/^(?:"use strict";)?/, (start) => start + ONCE)
}

export const withQuickerModules = (code: string): string => withLighterWrappers(withoutAwaitedImports(code))
