// Checks what a feature's index file exports, since nothing checks its types.
import { type Data, isMap } from '../../base/fields/fields.ts'
import { nearest } from '../../base/text/nearest.ts'
import type { Feature } from '../../model/feature.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'

/** `functions` is an object of them, under any names. */
type Shape = 'any' | 'object' | 'function' | 'functions' | { readonly [name: string]: Shape }

const FEATURE: Record<keyof Feature, Shape> = {
  settings: 'object',
  isOn: 'function',
  transforms: { frontMatter: 'function', body: 'function', convert: 'function', html: 'function', shown: 'function' },
  variables: { global: 'functions', site: 'functions', page: 'functions', post: 'functions', tag: 'functions' },
  filters: 'functions',
  menu: 'function',
  collections: 'function',
  fileUrls: 'function',
  check: 'function',
  hasFolderTexts: 'any',
  needsFile: 'any',
}

/** Fails for a value of the wrong kind. Gives a warning for each unknown name, which a later release may know. */
export function checkShape(feature: Feature, file: string): Problem[] {
  const [errors, warnings]: Problem[][] = [[], []]
  const check = (value: unknown, shape: Shape, path: string): void => {
    if (value === undefined || shape === 'any') return
    if (shape === 'function' ? typeof value !== 'function' : !isMap(value)) {
      const what = shape === 'function' ? 'a function; write it like () => …' : 'an object; write it like { NAME: … }'
      errors.push({ file, message: `"${path}" is not ${what}` })
    }
    if (shape === 'function' || shape === 'object' || !isMap(value)) return
    for (const [name, each] of Object.entries(value)) {
      const within = (leaf = ''): string => (path === '' ? leaf : `${path}.${leaf}`)
      if (shape === 'functions') check(each, 'function', within(name))
      else if (Object.hasOwn(shape, name)) check(each, shape[name], within(name))
      else {
        const meant = within(nearest(name, Object.keys(shape)))
        warnings.push({
          file,
          message: `"${within(name)}" is no part of a feature, so it is ignored; did you mean "${meant}"?`,
        })
      }
    }
  }
  check(feature, FEATURE, '')
  if (errors.length > 0) throw new BuildError(errors)
  return warnings
}

/** A copy whose transforms of text fail unless they give text. */
export function withCheckedTransforms(feature: Feature, file: string): Feature {
  if (!isMap(feature.transforms)) return feature
  const transforms: Data = { ...feature.transforms }
  for (const name of ['body', 'convert', 'html', 'shown']) {
    const transform = transforms[name]
    if (typeof transform !== 'function') continue
    const checked = (result: unknown): string => {
      if (typeof result === 'string') return result
      throw new BuildError({
        file,
        message: `"transforms.${name}" returned no string; return the text, changed or not`,
      })
    }
    transforms[name] = (...args: unknown[]): string | Promise<string> => {
      const result: unknown = transform.apply(transforms, args)
      return result instanceof Promise ? result.then(checked) : checked(result)
    }
  }
  return { ...feature, transforms }
}
