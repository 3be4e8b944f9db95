// What the program's own rules may ask of the engine beyond `Job`. None of it is public.
import type { DoFunction, Job, Values } from './job.ts'

export interface Internals {
  /** The target's own name, whatever its rule sees in `$1`. */
  readonly name: string
  /** How many things the job depends on so far, and a number that stands for all those after the first `count`. */
  readonly inputCount: number
  hashOfInputs(count: number): number
  /** Like `job.previous`, for a long text of which little is needed. Only a built-in rule gets bytes. */
  previousData(): Buffer | string | undefined
  /** Like `job.values`, for a table that an earlier call has brought up to date. */
  valuesAtHand(path: string): Values
  /** The same, or nothing unless some job has opened the table. */
  valuesIfOpen(path: string): Values | undefined
  /** Runs `work`. If that fails, the targets at or below these names are put back as they were. */
  allOrNothing(names: readonly string[], work: () => Promise<void>): Promise<void>
  /** Says that many calls of `job.compute` will come, so that threads can start, and one get ready by making this call. */
  expectCalls<Args extends unknown[]>(work: (...args: Args) => unknown, ...args: Args): void
  /** Says that until `finishWrites` the job reads files only through its `Job`, so it need not wait for them to be written. */
  ignoreDisk(): void
  /** Waits for all that has been built to be on disk. Rejects if some of it could not be written. */
  finishWrites(): Promise<void>
  /** Starts on targets that will soon be needed, and gives them a turn. The job does not depend on them. */
  expectTargets(names: readonly string[]): Promise<void>
  /** The built-in rule that would make this job's target if the project had none of its own. */
  builtinRule(): DoFunction | undefined
  /** Whether the project leaves all these targets to built-in rules. */
  haveBuiltinRules(names: readonly string[]): boolean
  /** The files that a target's last job asked for. */
  inputsOf(name: string): string[]
  /**
   * Depends on all that an up-to-date target was made from, also through other targets outside the generated folders. Gives
   * the files among that.
   */
  shareInputs(name: string): string[]
  /** The files with a suffix that these targets were made from, directly or through other files, each with those targets. */
  usersOf(suffix: string, names: readonly string[]): Map<string, string[]>
  /** The text of a target that is up to date, without depending on it. */
  peek(name: string): Promise<string>
  /** Those of the targets that this run has not needed which pass a test, and which none of `roots` leads to. */
  unneededTargets(test: (name: string) => boolean, roots: readonly string[]): string[]
  /** Whether there is neither such a file nor a rule for it. */
  isUnknown(name: string): boolean
  /** Whether a do file made some target that is on record. */
  hasTargets(rule: string): boolean
}

export const internalsOf = (job: Job): Internals => (job as Job & { internals: Internals }).internals
