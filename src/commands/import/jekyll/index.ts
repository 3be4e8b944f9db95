import type { Move } from '../frame/move.ts'
import { type OldSite, textOf } from '../frame/old-site.ts'

export const recognise = (old: OldSite): string | undefined => old.first('_config.yml', '_config.yaml', '_config.toml')

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = old.data(recognise(old) ?? '_config.yml')
  move.set({ title: textOf(config.title), content: '.' })
}
