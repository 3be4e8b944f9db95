// Runs a `.do.ts` file that is not built in.
import { Kind } from '../graph/graph.ts'
import type { DoFunction, Job } from '../interface/job.ts'
import { watchTarget } from '../jobs/direct-write.ts'
import type { Execution } from '../jobs/execution.ts'
import { runFunction } from '../jobs/in-process.ts'
import type { Output } from '../jobs/install.ts'
import { BuildError } from '../system/errors.ts'
import { statIfPresent } from '../system/files.ts'
import { NEVER } from '../system/hash.ts'
import { realPath } from '../system/names.ts'
import { noteExports } from '../thread/addresses.ts'
import { blame } from './blame.ts'
import { dependOnPackages, filesOf, importFile } from './loader.ts'

async function dependOnCode({ run, dependencies }: Execution, job: Job, files: string[]): Promise<void> {
  await job.ifchange(files)
  dependOnPackages(job, files)
  // Node loads a module once, so what ran may be older than a file that was written during this run.
  for (const file of files.filter((each) => (statIfPresent(each)?.ctimeMs ?? 0) > performance.timeOrigin)) {
    dependencies.add(run.graph.file(run.names.of(file, job.folder)), NEVER, false)
  }
}

export function runModule(execution: Execution): Promise<Output> {
  const { run, rule, task } = execution
  const path = realPath(run.names.pathOf(rule.name))
  const problem = (message: string): BuildError => new BuildError({ file: rule.name, message })
  return runFunction(execution, async (job) => {
    const hasWrittenTarget = watchTarget(execution)
    execution.dependencies.probe(Kind.Builtin, 'redopress')
    try {
      const exports = (await importFile(path)) as { default?: DoFunction }
      const doFunction = exports.default
      if (typeof doFunction !== 'function') {
        throw problem('it exports no function; add "export default async function (job) { … }"')
      }
      noteExports(path, exports, filesOf)
      const files = filesOf(path)
      await job.ifchange(files)
      dependOnPackages(job, files)
      execution.dependencies.codeCount = execution.dependencies.links.length
      const result = await doFunction(job)
      if (hasWrittenTarget()) throw problem(`it wrote ${job.target} directly; return the contents, or write job.temp`)
      if (task.waitingOn.length > 0) {
        throw problem(
          `it returned while ${run.display(task.waitingOn[0].node.name)} was being built; await each call of job`,
        )
      }
      // The function may have imported more.
      await dependOnCode(execution, job, filesOf(path))
      return result
    } catch (error) {
      hasWrittenTarget()
      throw blame(error, filesOf(path), run.project.base)
    }
  })
}
