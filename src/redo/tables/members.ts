// A key may go on into its value, so that a job depends on one member of it.

/** Parts the steps of such a key. No path or name holds it. */
export const STEP = '\x1d'
/**
 * The step that goes through every member of an object, and leaves out those in which the rest finds nothing. After a
 * key that ends in a colon, it goes through the lines whose keys start so.
 */
export const EVERY = '*'

/** In a list, a step is `START:END`, as `slice` takes them. */
export function memberOf(value: unknown, steps: readonly string[], depth = 0): unknown {
  if (depth === steps.length) return value
  if (typeof value !== 'object' || value === null) return undefined
  const step = steps[depth]
  if (Array.isArray(value)) return value.slice(...step.split(':').map((end) => (end === '' ? undefined : Number(end))))
  const members = value as Record<string, unknown>
  if (step !== EVERY) return Object.hasOwn(members, step) ? memberOf(members[step], steps, depth + 1) : undefined
  if (depth + 1 === steps.length) return members
  const found: Record<string, unknown> = {}
  for (const name in members) {
    const member = memberOf(members[name], steps, depth + 1)
    if (member !== undefined) found[name] = member
  }
  return found
}
