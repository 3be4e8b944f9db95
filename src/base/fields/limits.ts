// Input past these is refused. docs/limits.md states them to users.

export const MAX_METADATA_BYTES = 256 * 1024
/** Counting each use of a YAML alias in full. */
export const MAX_METADATA_VALUES = 100_000
export const MAX_METADATA_DEPTH = 50
