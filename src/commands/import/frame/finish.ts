// What every move needs, whichever the generator.
import { randomUUID } from 'node:crypto'
import type { Move } from './move.ts'
import type { OldSite } from './old-site.ts'

export async function finish(_old: OldSite, move: Move): Promise<void> {
  move.settings.id ??= `urn:uuid:${randomUUID()}`
  move.settings.bylines ??= 'typed'
}
