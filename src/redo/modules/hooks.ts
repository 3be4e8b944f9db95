// Module hooks, which Node runs on a thread of their own: they compile TypeScript, give every
// module the running redopress, and report who imports what.
import { readFile } from 'node:fs/promises'
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { MessagePort } from 'node:worker_threads'

export interface HookData {
  readonly port: MessagePort
  /** The URL of the package's public interface. */
  readonly api: string
}

export type Import = [parent: string, child: string]

let data: HookData

export const initialize: InitializeHook<HookData> = (given) => {
  data = given
}

const isRelative = (specifier: string): boolean => specifier.startsWith('./') || specifier.startsWith('../')

/** TypeScript lets `./a.js` and `./a` mean `./a.ts`. */
const spellingsOf = (specifier: string): string[] =>
  isRelative(specifier) ? [specifier, specifier.replace(/(?:\.(m?)js)?$/, '.$1ts'), `${specifier}.js`, `${specifier}/index.ts`] : [specifier]

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier === 'redopress') return { url: data.api, format: 'module', shortCircuit: true }
  const from = specifier.startsWith('redopress:from?') ? new URL(specifier).searchParams : undefined
  const parent = from ? specifier : (context.parentURL ?? '')
  let failure: unknown
  for (const spelling of spellingsOf(from?.get('specifier') ?? specifier)) {
    try {
      const resolved = await next(spelling, { ...context, parentURL: from?.get('parent') ?? context.parentURL })
      if (resolved.url.startsWith('file:')) data.port.postMessage([parent, resolved.url] satisfies Import)
      return resolved
    } catch (error) {
      failure ??= error
    }
  }
  throw failure
}

export const load: LoadHook = async (url, context, next) => {
  if (!/^file:[^?]*\.m?ts(?:\?|$)/.test(url)) return next(url, context)
  const path = fileURLToPath(url)
  const source = await readFile(path, 'utf8')
  const { transformSync } = await import('oxc-transform')
  const { code, map, errors } = transformSync(path, source, { sourcemap: true, sourceType: 'module' })
  if (errors.length > 0) {
    // Its offsets count bytes.
    const line = Buffer.from(source).subarray(0, errors[0].labels[0]?.start ?? 0).toString().split('\n').length
    throw Object.assign(new SyntaxError(errors[0].message), { place: { path, line } })
  }
  const encodedMap = Buffer.from(JSON.stringify({ ...map, sources: [url] })).toString('base64')
  return { format: 'module', source: `${code}\n//# sourceMappingURL=data:application/json;base64,${encodedMap}\n`, shortCircuit: true }
}
