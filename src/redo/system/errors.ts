/** One thing that is wrong, in words that say what to do about it. */
export interface Problem {
  readonly file?: string
  readonly line?: number
  readonly message: string
}

export function formatProblem({ file, line, message }: Problem): string {
  return file === undefined ? message : `${file}:${line ?? 1}: ${message}`
}

export const formatWarnings = (problems: readonly Problem[]): string =>
  problems.map((problem) => `${formatProblem({ ...problem, message: `warning: ${problem.message}` })}\n`).join('')

/** Fails a job with problems for the user to mend. They are printed without a stack trace. */
export class BuildError extends Error {
  readonly problems: readonly Problem[]

  constructor(problems: Problem | readonly Problem[]) {
    const list = 'message' in problems ? [problems] : problems
    super(list.map(formatProblem).join('\n'))
    this.name = 'BuildError'
    this.problems = list
  }
}

/** Has no problems of its own: the dependency has already reported them. */
export const dependencyFailed = (): BuildError => new BuildError([])

/** A wrong call, which exits with status 2. */
export class UsageError extends Error {}

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** For an error that nobody foresaw. The system's own speak for themselves, and any other is a bug. */
export const detailOf = (error: unknown): string =>
  errorCode(error) === undefined && error instanceof Error ? String(error.stack) : messageOf(error)
