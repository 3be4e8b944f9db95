// `job.run`: a program that a `.do.ts` file starts.
import { closeSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Job, RunOptions } from '../interface/job.ts'
import type { Execution } from '../jobs/execution.ts'
import { BuildError, errorCode } from '../system/errors.ts'
import { statIfPresent } from '../system/files.ts'
import { Child, create, type Failure, openShell } from './child.ts'
import { watchSources } from './edited-sources.ts'

function describe(failure: Failure, program: string): string {
  if (typeof failure === 'string') return `failed (${failure})`
  const code = errorCode(failure)
  if (code === 'EACCES') return `cannot be run; use "chmod +x ${program}"`
  if (code === 'E2BIG') return 'was given more arguments than the system allows; pass long text on stdin'
  if (code !== 'ENOENT') return `cannot be run: ${failure.message}`
  return program.includes('/')
    ? 'cannot be run, since its interpreter was not found; correct its #! line'
    : 'was not found; install it, or give its path'
}

/** Files stand in for pipes, so that a daemon which the program leaves behind cannot hold up the job. */
async function capture(
  execution: Execution,
  command: readonly string[],
  folder: string,
  input: RunOptions['input'],
): Promise<{ failure: Failure | undefined; stdout: string; stderr: string }> {
  const { run, task } = execution
  const shell = openShell(execution)
  await task.context.slots.acquire(false)
  const paths = [run.store.scratch(), run.store.scratch(), run.store.scratch()]
  const [inputPath, outputPath, logPath] = paths
  const child = new Child(execution, shell, task.context.log, paths)
  const stdio: number[] = []
  try {
    for (const path of paths) stdio.push(create(path, 'a+'))
    if (input !== undefined) writeFileSync(inputPath, input)
    const distrustEditedSources = watchSources(execution)
    const failure = await child.run({ command, folder, stdio, logPath })
    distrustEditedSources()
    return { failure, stdout: readFileSync(outputPath, 'utf8'), stderr: readFileSync(logPath, 'utf8').trimEnd() }
  } finally {
    for (const fd of stdio) closeSync(fd)
    for (const path of paths) rmSync(path, { force: true })
    child.releaseSlot()
  }
}

export async function runProgram(
  execution: Execution,
  job: Job,
  program: string,
  args: readonly string[],
  options: RunOptions,
): Promise<string> {
  const { run, rule } = execution
  const refuse = (what: string, stderr = ''): never => {
    const message = `${program} ${what}${stderr && `:\n${stderr}`}`
    throw new BuildError(rule.builtin ? { message } : { file: rule.name, message })
  }
  if (!Array.isArray(args)) refuse('needs its arguments as a list; write job.run(program, ["one", "two"])')
  const isPath = program.includes('/')
  const path = isPath ? resolve(job.folder, program) : program
  if (isPath && path.startsWith(`${run.project.base}/`)) await job.ifchange(program)
  if (isPath && !statIfPresent(path)) refuse('was not found; correct its path')
  const folder = resolve(job.folder, options.folder ?? '.')
  if (!statIfPresent(folder)?.isDirectory()) refuse(`cannot run in ${options.folder}, which is not a folder`)

  const { failure, stdout, stderr } = await capture(execution, [path, ...(args as string[])], folder, options.input)
  if (failure) refuse(describe(failure, program), stderr)
  if (stderr) job.warn(stderr)
  return stdout
}
