import type { Move } from '../frame/move.ts'
import { type OldSite, textOf } from '../frame/old-site.ts'

export const recognise = (old: OldSite): string | undefined => old.first('hugo.toml', 'hugo.yaml', 'hugo.json')

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = old.data(recognise(old) ?? 'hugo.toml')
  move.set({ title: textOf(config.title), permalink: '/{path}/' })
}
