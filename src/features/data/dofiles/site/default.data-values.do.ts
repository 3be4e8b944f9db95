// data/team.yaml -> build/.site/data/team.yaml.data-values
// @private
import { formatTable, type Job, parseData, readText } from 'redopress'
import { dataFolderOf, linesOf, VALUES } from '../../tables.ts'

export default async function values(job: Job): Promise<string> {
  const file = `${await dataFolderOf(job)}/${job.base.slice(VALUES.length + 1)}`
  const text = await readText(job, file)
  const parse = /\.[ct]sv$/i.test(file) ? (await import('../../spreadsheet.ts')).parseSpreadsheet : parseData
  return formatTable(linesOf(await parse(text, file)))
}
