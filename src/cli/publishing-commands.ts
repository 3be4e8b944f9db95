import type { Command } from './command.ts'

export const PUBLISHING_COMMANDS: [name: string, [summary: string, load: () => Promise<Command>]][] = [
  ['hook', ['Makes a push to a bare repository publish the site.', (): Promise<Command> => import('./commands/hook.ts')]],
  ['rollback', ['Puts back the release that was live before.', (): Promise<Command> => import('./commands/rollback.ts')]],
]
