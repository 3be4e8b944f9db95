// data/ -> build/.site/data-index
// Which file or folder each name of `site.data` stands for.
// @private
import { BuildError, formatTable, type Job } from 'redopress'
import { dataFolderOf, entryKey, namesKey } from '../../tables.ts'

const DATA_FILE = /^(?!default\.[^.]*\.do)([^.].*?)(\.(?:ya?ml|json|toml|csv|tsv))(\.do(?:\.ts)?)?$/i
const MAX_DEPTH = 20

export default async function dataIndex(job: Job): Promise<string> {
  const root = await dataFolderOf(job)
  // What a do file that has gone left behind is not there in a clean build.
  const made = new Set(job.targets(root))
  const table: [string, unknown][] = []
  const visit = (folder: string, depth: number): void => {
    const paths = new Map<string, string>()
    for (const { name, type } of job.list(`${root}/${folder}`)) {
      const [, stem, extension, rule] = (type !== 'folder' && DATA_FILE.exec(name)) || []
      const isFolder = !stem && type !== 'file' && !name.startsWith('.') && depth < MAX_DEPTH
      const path = folder + (stem ? stem + extension : `${name}/`)
      if (stem ? !rule && made.has(`${root}/${path}`) : !isFolder) continue
      const key = (stem ?? name).normalize('NFC')
      if ((paths.get(key) ?? path) !== path) {
        throw new BuildError({
          file: `${root}/${path}`,
          message: `${root}/${paths.get(key)} has the same name in site.data; rename one`,
        })
      }
      paths.set(key, path)
      if (isFolder) visit(path, depth + 1)
    }
    table.push([namesKey(folder), [...paths.keys()]])
    for (const [name, path] of paths) table.push([entryKey(folder, name), path])
  }
  visit('', 0)
  return formatTable(table)
}
