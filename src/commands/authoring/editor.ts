import { spawnSync } from 'node:child_process'
import { BuildError } from '../../redo/system/errors.ts'

export const chosenEditor = (): string | undefined => process.env.VISUAL || process.env.EDITOR || undefined

/** As in Git, the editor is a shell command, such as `code --wait`. The path is never read by the shell. */
export function openInEditor(editor: string, path: string): void {
  const { status, signal } = spawnSync('sh', ['-c', `${editor} "$1"`, editor, path], { stdio: 'inherit' })
  if (status !== 0) {
    throw new BuildError({
      message: `redopress: the editor "${editor}" failed (${signal ?? `exit ${status}`}); check VISUAL and EDITOR`,
    })
  }
}
