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
}
