import { BuildError } from '../redo/system/errors.ts'
import { chosenEditor, openInEditor } from './authoring/editor.ts'
import { parseCommand } from './common/command.ts'
import { NAMING, postNamed, shown } from './common/site-tables.ts'

export const usage = 'POST'
export const details = `The editor is $VISUAL or $EDITOR.
${NAMING}

  redopress edit tour
  redopress edit content/2024/hello.md`

export async function run(args: string[]): Promise<number> {
  const [typed] = parseCommand('edit', args, {}, [1, 1]).positionals
  const { root, source, rule } = await postNamed('edit', typed)
  const path = `${root}/${rule ?? source}`
  const editor = chosenEditor()
  if (!editor) {
    throw new BuildError({
      message: `redopress edit: no editor is set; set VISUAL or EDITOR, or open ${shown(path)} yourself`,
    })
  }
  openInEditor(editor, path)
  return 0
}
