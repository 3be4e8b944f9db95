import { BuildError, type Problem } from 'redopress'

export const lineAt = (text: string, at: number): number => text.slice(0, at).split('\n').length

/** Puts an error at the line that called a shortcode. One in a template or an included file still names its own place. */
export function blamed(error: unknown, file: string, line: number, name: string): BuildError {
  if (!(error instanceof BuildError)) {
    return new BuildError({ file, line, message: error instanceof Error ? error.message : String(error) })
  }
  const at = (problem: Problem): Problem => {
    if (problem.file === undefined || problem.file === file) return { line, ...problem, file }
    const isPlaced = /^in "[^"]*", /.test(problem.message)
    const message = isPlaced
      ? problem.message
      : `in "${name}", ${problem.file}:${problem.line ?? 1}: ${problem.message}`
    return { file, line, message }
  }
  return new BuildError(error.problems.map(at))
}
