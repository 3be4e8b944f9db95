import type { Job, RunOptions } from '../interface/job.ts'
import type { Rule } from '../rules/rules.ts'
import { Dependencies } from './dependencies.ts'
import type { Engine } from './engine.ts'
import { Task } from './task.ts'

/** A job in progress. */
export interface Execution {
  readonly run: Engine
  readonly task: Task
  readonly rule: Rule
  readonly dependencies: Dependencies
  /** Does the work of `job.run`. */
  runProgram(this: Execution, job: Job, program: string, args: readonly string[], options: RunOptions): Promise<string>
}
