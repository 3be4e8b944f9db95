/** Something wrong in a post's body. `line` counts from the body's first. */
export class BodyError extends Error {
  readonly line: number

  constructor(message: string, line = 1) {
    super(message)
    this.line = line
  }
}
