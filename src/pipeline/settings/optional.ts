// The large packages that are installed only by sites that switch on what needs them.
import { resolve } from 'node:path'
import { lineOfSetting } from '../../model/config.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import type { Job } from '../../redo/interface/job.ts'
import { dependOnPackage } from '../../redo/modules/imports.ts'
import { importFrom } from '../../redo/modules/loader.ts'
import { filesOnDisk } from '../../redo/modules/plug-and-play.ts'
import { BuildError, errorCode, messageOf } from '../../redo/system/errors.ts'
import { installation } from '../../redo/system/installation.ts'

type Loaded = Awaited<ReturnType<typeof importFrom>>

const loaded = new Map<string, Loaded>()

/** Looks in the site first, and then beside redopress, which may be installed globally. */
async function load(name: string, base: string): Promise<Loaded> {
  return importFrom(name, resolve(base, CONFIG_FILE)).catch((error: unknown) => {
    if (errorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error
    return importFrom(name, `${installation.importsFrom}/index.js`)
  })
}

/** Imports the package that a setting or a file needs, and makes the job depend on its version. */
export async function importPackage<T>(job: Job, name: string, needer: string | { file: string }): Promise<T> {
  let found: Loaded
  try {
    found = loaded.get(name) ?? (await load(name, job.folder))
  } catch (error) {
    const why =
      errorCode(error) === 'ERR_MODULE_NOT_FOUND'
        ? 'is not installed'
        : `does not load (${messageOf(error).split('\n')[0]})`
    const needs = `needs the package ${name}, which ${why}; run "npm install ${name}" in the site`
    if (typeof needer !== 'string') throw new BuildError({ file: needer.file, message: `it ${needs}` })
    const line = await lineOfSetting(job, needer.split('.')[0])
    throw new BuildError({ file: CONFIG_FILE, line, message: `"${needer}" ${needs}` })
  }
  loaded.set(name, found)
  await job.ifchange(filesOnDisk([found.path]))
  if (!dependOnPackage(job, [name, job.folder])) dependOnPackage(job, [name, installation.folder])
  return found.module as T
}
