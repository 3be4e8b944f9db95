// Input past these is refused. docs/limits.md states them to users.

export const MAX_POST_BYTES = 10 * 1024 * 1024
/** Each tag makes a page that lists them all. */
export const MAX_TAGS = 500
export const MAX_URL_SEGMENT_BYTES = 200
/** Lists, quotes and tags inside each other. */
export const MAX_BODY_DEPTH = 500
/** Line ends and characters that can start markup. Each may become a node, and a node takes up to a kilobyte. */
export const MAX_BODY_MARKS = 1_000_000
export const MAX_FORMULA_LENGTH = 20_000
