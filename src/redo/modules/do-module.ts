// Runs a `.do.ts` file that is not built in.
import { watchTarget } from '../direct-write.ts'
import { BuildError } from '../errors.ts'
import type { Execution } from '../execute.ts'
import { runFunction } from '../in-process.ts'
import type { Output } from '../install.ts'
import type { DoFunction } from '../job.ts'
import { realPath } from '../names.ts'
import { blame } from './blame.ts'
import { filesOf, importFile } from './loader.ts'

export function runModule(execution: Execution): Promise<Output> {
  const { run, rule } = execution
  const path = realPath(run.names.pathOf(rule.name))
  return runFunction(execution, async (job) => {
    const hasWrittenTarget = watchTarget(execution)
    try {
      const { default: doFunction } = (await importFile(path)) as { default?: DoFunction }
      if (typeof doFunction !== 'function') throw new BuildError({ file: rule.name, message: 'it exports no function; add "export default async function (job) { … }"' })
      await job.ifchange(filesOf(path))
      const result = await doFunction(job)
      if (hasWrittenTarget()) throw new BuildError({ file: rule.name, message: `it wrote ${job.target} directly; return the contents, or write job.temp` })
      // The function may have imported more.
      await job.ifchange(filesOf(path))
      return result
    } catch (error) {
      hasWrittenTarget()
      throw blame(error, filesOf(path), run.project.base)
    }
  })
}
