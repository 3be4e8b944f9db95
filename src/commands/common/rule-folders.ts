// Where the engine looks for a site's rules. In each `dofiles`, `output/` serves the output folders and `site/` the
// site-wide targets. A subfolder of those holds rules for single targets in the subfolder of that name.
import { existsSync, readdirSync } from 'node:fs'
import type { Layout } from '../../model/settings/layout.ts'
import { ownOutputsOf, PREVIEW, PREVIEW_OUTPUT, PUBLIC, type Tree } from '../../model/tree.ts'
import { builtIn } from '../../pipeline/settings/built-in.ts'
import { ruleFoldersOf } from '../../pipeline/settings/layers.ts'
import { holds } from '../../pipeline/settings/layout.ts'
import type { RuleFolder } from '../../redo/interface/project.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { folderOf, isBelow, realPath } from '../../redo/system/names.ts'

type Rules = Omit<RuleFolder, 'scope'>

function subfoldersOf(path: string): string[] {
  if (!statIfPresent(path)?.isDirectory()) return []
  return readdirSync(path, { withFileTypes: true })
    .filter(
      (entry) =>
        !entry.isFile() && !(entry.isSymbolicLink() && holds(realPath(`${path}/${entry.name}`), realPath(path))),
    )
    .flatMap(({ name }) => [name, ...subfoldersOf(`${path}/${name}`).map((each) => `${name}/${each}`)])
}

function builtInAt(folder: string): Rules {
  const rules = [...builtIn.rules].filter(([path]) => folderOf(path) === folder)
  const builtins = new Map(rules.map(([path, rule]) => [path.slice(path.lastIndexOf('/') + 1), rule]))
  return { path: folder === '' ? '(built in)' : `(built in)/${folder}`, builtins }
}

/** The manual is a site in redopress's own repository, whose dofiles/ is the source of the built-in rules. */
const isOwnSource = (base: string): boolean => existsSync(`${base}/dofiles/site/redopress-posts.claims.do.ts`)

export function ruleFolders(base: string, { output, layers }: Layout): RuleFolder[] {
  const roots = ruleFoldersOf(layers).slice(isOwnSource(base) ? 1 : 0)
  const own = (part: string): Rules[] =>
    roots.flatMap((root): Rules[] => [
      ...subfoldersOf(`${base}/${root}/${part}`).map((subfolder): Rules => ({
        path: `${root}/${part}/${subfolder}`,
        subfolder,
        only: 'named',
      })),
      { path: `${root}/${part}` },
    ])
  const builtInSubfolders = new Set([...builtIn.rules.keys()].map(folderOf).filter((folder) => isBelow(folder, 'site')))
  const forSite = [
    ...own('site'),
    ...[...builtInSubfolders].map((folder): Rules => ({
      ...builtInAt(folder),
      subfolder: folder.slice('site/'.length),
      only: 'named',
    })),
    builtInAt('site'),
  ]
  const [ownOutput, builtInOutput] = [own('output'), builtInAt('output')]
  const forTree = (tree: Tree, folder: string): RuleFolder[] => [
    ...forSite.map((rules) => ({ ...rules, scope: tree.site })),
    // A rule that is named after an output makes it aside, so that `redo check` and a failed build leave the folder alone.
    ...ownOutput.map((rules): RuleFolder => ({ ...rules, scope: ownOutputsOf(tree), only: 'named', shownAs: folder })),
    ...[...ownOutput, builtInOutput]
      .filter(({ subfolder }) => !subfolder)
      .map((rules): RuleFolder => ({ ...rules, scope: folder, only: 'default' })),
  ]
  return [
    ...[...roots.map((path) => ({ path })), builtInAt('')].map((rules) => ({ ...rules, scope: '' })),
    ...forTree(PUBLIC, output),
    ...forTree(PREVIEW, PREVIEW_OUTPUT),
  ]
}
