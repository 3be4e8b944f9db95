// Do files that look as if they should add to the site, and lie where nothing will run them.
import { posix } from 'node:path'
import { settingsOf } from '../../model/config.ts'
import { key } from '../../model/keys.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, folderOf, isBelow, isOutside } from '../../redo/system/names.ts'
import { builtIn } from '../settings/built-in.ts'
import { layersOf } from '../settings/layers.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { filesBelow } from '../sources/walk.ts'

/** Each is a warning, unless its do file has made some target after all. */
export const IDLE_KEY = key<Problem[]>('idle')

const POST_STAGE_RULE = /^default\.(?:[^/]*\.)?(?:augmented|converted|html)$/

const OTHER_LANGUAGE = /\.do\.(?:[cm]?js|[cm]ts|py|rb|pl|sh|bash)$/

const MISSPELT_CLAIMS = /\.claim$/

const PUBLISH = (name: string): string => `to publish /${name}, move it to dofiles/output/${name}.do`

/** `name` is the rule's path in its `dofiles`, less `.do`. Gives nothing for one that is in its place. */
function placeForRule(name: string, isOutput: (suffix: string) => boolean): string | undefined {
  const [folder, leaf] = [folderOf(name), posix.basename(name)]
  const isDefault = /^default(?:\.|$)/.test(leaf)
  const builtInAt = (part: string): boolean => builtIn.rules.has(childOf(part, `${leaf}.do.ts`))
  if (builtIn.rules.has(`${name}.do.ts`) || folder === 'output' || (isBelow(name, 'output') && !isDefault)) {
    return undefined
  }
  if (isBelow(name, 'output')) return 'a default rule for outputs belongs in dofiles/output/ itself'
  if (MISSPELT_CLAIMS.test(leaf) && !isDefault) return `to make claims, name it dofiles/site/${leaf}s.do`
  if (leaf.endsWith('.claims') || builtInAt('site')) {
    return folder === 'site' ? undefined : 'it belongs in dofiles/site/'
  }
  if (POST_STAGE_RULE.test(leaf) || isOutput(leaf.slice('default.'.length)) || builtInAt('')) {
    return folder === '' ? undefined : 'it belongs in dofiles/ itself'
  }
  if (isDefault && folder === '' && leaf !== 'default') {
    return `to run it for each post, add "outputs: {${leaf.slice('default.'.length)}: URL}" to site.yaml`
  }
  if (isDefault) return folder === 'site' ? 'claim its targets in a dofiles/site/NAME.claims.do' : undefined
  // A name with no file type is a command, such as `redo upload`.
  return leaf.includes('.') || (folder !== '' && folder !== 'site') ? PUBLISH(leaf) : undefined
}

export async function idleRules(job: Job): Promise<Problem[]> {
  const setting = await settingsOf(job)
  const isOutput = (suffix: string): boolean => Object.hasOwn(setting('outputs'), suffix)
  const idle: Problem[] = []
  const look = (folder: string, files: readonly string[], placeFor: (name: string) => string | undefined): void => {
    for (const file of files.filter((each) => /\.do(?:\.ts)?$/.test(each))) {
      const remedy = placeFor(file.replace(/\.do(?:\.ts)?$/, ''))
      if (remedy) {
        idle.push({ file: childOf(folder, file), message: `nothing in the site asks for what it makes; ${remedy}` })
      }
    }
  }
  const inRules = (name: string): string | undefined => placeForRule(name, isOutput)
  const isFile = (name: string): boolean => /^(?!default\.)[^/]+\.[^/]+$/.test(posix.basename(name))
  // A layer may hold rules that only some sites call for.
  const isOptional = (name: string): boolean =>
    posix.basename(name).startsWith('default.') || (isBelow(name, 'site') && !MISSPELT_CLAIMS.test(name))
  // A package's rules are for its author to judge.
  const layers = (await layersOf(job)).filter(
    (layer) => !isOutside(layer) && !layer.split('/').includes('node_modules'),
  )
  for (const layer of new Set(['', ...layers])) {
    const folder = childOf(layer, 'dofiles')
    const files = filesBelow(job, folder)
    look(folder, files, (name) =>
      layer !== '' && isOptional(name) ? undefined : inRules(name)?.replace('dofiles/', () => `${folder}/`),
    )
    // One that has a rule beside it is that rule's helper.
    const hasRule = (file: string): boolean =>
      ['.do', '.do.ts'].some((suffix) => files.includes(file.replace(OTHER_LANGUAGE, suffix)))
    for (const file of files.filter((each) => OTHER_LANGUAGE.test(each) && !hasRule(each))) {
      const message =
        'only .do and .do.ts files are rules; end its name in .do and give it a #! line, or in .do.ts for JavaScript'
      idle.push({ file: childOf(folder, file), message })
    }
  }
  if (setting('content') !== '') {
    look(
      '',
      job.list('.').map(({ name }) => name),
      inRules,
    )
  }
  look('static', filesBelow(job, 'static'), (name) =>
    isFile(name) ? `static/ is copied as it is, so ${PUBLISH(name)}` : undefined,
  )
  look('templates', filesBelow(job, 'templates'), (name) =>
    name.endsWith('.liquid') || !isFile(name)
      ? undefined
      : `name it NAME.liquid.do to make a template, or ${PUBLISH(name)}`,
  )
  look(
    setting('content'),
    (await job.value(SOURCES, SOURCE_KEYS.defaultRules)) ?? [],
    (name) =>
      inRules(posix.basename(name)) ??
      (setting('content') === '' && !name.includes('/') ? undefined : 'it belongs in dofiles/'),
  )
  return idle
}
