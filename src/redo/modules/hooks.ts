// Module hooks: they compile TypeScript, give every module the running redopress, and report who imports what.
// They wait only if what they call does, so they serve both of Node's kinds of hook.
import { readFileSync } from 'node:fs'
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'

export type Import = [parent: string, child: string, specifier: string]

export interface Hooks {
  readonly resolve: ResolveHook
  readonly load: LoadHook
}

export type Compiler = typeof import('oxc-transform')

type Resolution = ResolveFnOutput | Promise<ResolveFnOutput>

const isRelative = (specifier: string): boolean => specifier.startsWith('./') || specifier.startsWith('../')

/** TypeScript lets `./a.js` and `./a` mean `./a.ts`. */
const spellingsOf = (specifier: string): string[] =>
  isRelative(specifier)
    ? [specifier, specifier.replace(/(?:\.(m?)js)?$/, '.$1ts'), `${specifier}.js`, `${specifier}/index.ts`]
    : [specifier]

/** If no spelling is found, the error is that of the first. */
function firstFound(
  spellings: readonly string[],
  attempt: (spelling: string) => Resolution,
  failure?: unknown,
): Resolution {
  if (spellings.length === 0) throw failure
  const tryRest = (error: unknown): Resolution => firstFound(spellings.slice(1), attempt, failure ?? error)
  let result: Resolution
  try {
    result = attempt(spellings[0])
  } catch (error) {
    return tryRest(error)
  }
  return result instanceof Promise ? result.catch(tryRest) : result
}

function compile(url: string, { transformSync }: Compiler): LoadFnOutput {
  const path = fileURLToPath(url)
  const source = readFileSync(path, 'utf8')
  const { code, map, errors } = transformSync(path, source, { sourcemap: true, sourceType: 'module' })
  if (errors.length > 0) {
    // Its offsets count bytes.
    const before = Buffer.from(source).toString('utf8', 0, errors[0].labels[0]?.start ?? 0)
    throw Object.assign(new SyntaxError(errors[0].message), { place: { path, line: before.split('\n').length } })
  }
  const encodedMap = Buffer.from(JSON.stringify({ ...map, sources: [url] })).toString('base64')
  return {
    format: 'module',
    source: `${code}\n//# sourceMappingURL=data:application/json;base64,${encodedMap}\n`,
    shortCircuit: true,
  }
}

/** `api` is the URL of the package's public interface. */
export function hooksFor(
  api: string,
  report: (edge: Import) => void,
  getCompiler: () => Compiler | Promise<Compiler>,
): Hooks {
  return {
    resolve(specifier, context, next): Resolution {
      if (specifier === 'redopress') return { url: api, format: 'module', shortCircuit: true }
      const from = specifier.startsWith('redopress:from?') ? new URL(specifier).searchParams : undefined
      const parentURL = from?.get('parent') ?? context.parentURL
      const reported = (resolved: ResolveFnOutput): ResolveFnOutput => {
        if (resolved.url.startsWith('file:')) report([parentURL ?? '', resolved.url, specifier])
        return resolved
      }
      const result = firstFound(spellingsOf(from?.get('specifier') ?? specifier), (spelling) =>
        next(spelling, { ...context, parentURL }),
      )
      return result instanceof Promise ? result.then(reported) : reported(result)
    },
    load(url, context, next): ReturnType<LoadHook> {
      if (!/^file:[^?]*\.m?ts(?:\?|$)/.test(url)) return next(url, context)
      const compiler = getCompiler()
      return compiler instanceof Promise ? compiler.then((loaded) => compile(url, loaded)) : compile(url, compiler)
    },
  }
}
