import type { Command } from './command.ts'

export const PUBLISHING_COMMANDS: [name: string, [summary: string, load: () => Promise<Command>]][] = []
