// The remark and rehype plugins that site.yaml names.
import { resolve } from 'node:path'
import type { Pluggable, PluggableList } from 'unified'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import type { PluginChoice } from '../../model/settings/plugins.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, errorCode, messageOf } from '../../redo/system/errors.ts'

export interface Plugins {
  readonly remark: PluggableList
  readonly rehype: PluggableList
  /** The modules that they are made of. */
  readonly files: readonly string[]
}

/** What plugins find on the file: its path, and the job, through which they depend on what they read. */
export interface Origin {
  readonly path: string
  readonly data: { readonly job: Job }
}

export const NO_PLUGINS: Plugins = { remark: [], rehype: [], files: [] }

async function load({ name, options, line }: PluginChoice, base: string): Promise<[Pluggable, string[]]> {
  const { importFrom, filesOf } = await import('../../redo/modules/loader.ts')
  const { blame } = await import('../../redo/modules/blame.ts')
  const isPath = name.startsWith('.') || /^[^@].*\.[cm]?[jt]s$/.test(name)
  const problem = (message: string): BuildError => new BuildError({ file: CONFIG_FILE, line, message })
  const { path, module } = await importFrom(isPath ? resolve(base, name) : name, resolve(base, CONFIG_FILE)).catch(
    (error: unknown) => {
      const isMissing = errorCode(error) === 'ERR_MODULE_NOT_FOUND' && messageOf(error).includes(CONFIG_FILE)
      if (isMissing) {
        throw problem(
          `the plugin "${name}" was not found; ${isPath ? 'check the path' : `run "npm install ${name}" in the site`}`,
        )
      }
      throw blame(error, [resolve(base, isPath ? name : CONFIG_FILE)], base)
    },
  )
  const plugin = (module as { default?: unknown }).default
  if (typeof plugin !== 'function' && !(typeof plugin === 'object' && plugin !== null && 'plugins' in plugin)) {
    throw problem(`"${name}" is not a plugin; it must export a function as its default`)
  }
  if (typeof plugin !== 'function') return [plugin as Pluggable, filesOf(path)]
  // Otherwise wrong options would be blamed on every post.
  const attach = function (this: unknown, ...args: unknown[]): unknown {
    try {
      return plugin.apply(this, args)
    } catch (error) {
      throw problem(`the plugin "${name}" would not start (${messageOf(error).split('\n')[0]}); check its options`)
    }
  }
  return [(options === undefined ? attach : [attach, options]) as Pluggable, filesOf(path)]
}

async function loadAll(choices: readonly PluginChoice[], base: string): Promise<Plugins> {
  const plugins = { remark: [] as PluggableList, rehype: [] as PluggableList, files: [] as string[] }
  for (const choice of choices) {
    const [plugin, files] = await load(choice, base)
    plugins[choice.stage].push(plugin)
    plugins.files.push(...files)
  }
  return plugins
}

const loaded = new WeakMap<readonly PluginChoice[], Promise<Plugins>>()

/** Loads them once per run, and makes each job depend on their code. */
export async function pluginsFor(job: Job, choices: readonly PluginChoice[]): Promise<Plugins> {
  const loading = loaded.get(choices) ?? loadAll(choices, job.folder)
  loaded.set(choices, loading)
  const plugins = await loading
  await job.ifchange(plugins.files)
  const { dependOnPackages } = await import('../../redo/modules/loader.ts')
  dependOnPackages(job, plugins.files)
  return plugins
}
