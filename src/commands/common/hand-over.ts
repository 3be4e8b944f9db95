// The do files by which another redo passes a site's targets to ours.
import { readIfPresent } from '../../redo/system/files.ts'

export const HANDED_OVER = ['all', 'deploy']

/** `redopress` may be installed globally, or in the site's own node_modules. */
const commandFor = (target: string): string => `PATH=$PATH:$PWD/node_modules/.bin exec redopress redo ${target} >&2`

export const handOverFor = (target: string): string =>
  `# Hands over to redopress when another redo runs this. Its own redo skips this file.\n${commandFor(target)}\n`

/** Whether a do file in the site's root does nothing but call us for its own target. */
export function isHandOver(base: string, name: string): boolean {
  if (name.includes('/') || !name.endsWith('.do')) return false
  const commands = (readIfPresent(`${base}/${name}`)?.toString() ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'))
  const target = /^(?:PATH=\S+ )?(?:exec )?(?:npx )?redopress redo (\S+)(?: >&2)?$/.exec(commands.join('\n'))?.[1]
  return target === name.slice(0, -3) || target === '"$1"' || target === '$1'
}
