// assets/main.scss, and what it imports -> build/.site/assets/main.scss.asset.compiled
// Its URL, its text, and the files that it links to.
// @private
import { formatTable, type Job } from 'redopress'
import { bundle, loaderFor } from '../../bundle.ts'
import { AssetFiles } from '../../files.ts'
import { hashedUrl, LINKED, nameOf, SOURCE, TEXT, WARNINGS } from '../../names.ts'

export default async function compiled(job: Job): Promise<string> {
  const files = await AssetFiles.open(job)
  const path = `assets/${nameOf(job.base)}`
  const [file, loader] = [files.find(path), loaderFor(path)]
  if (file === undefined) return formatTable({ [LINKED]: [] })
  if (!loader || loader === 'json' || /\.min\.m?js$/i.test(path)) {
    return formatTable({ [SOURCE]: [hashedUrl(file, await job.readBytes(file)), file] })
  }
  const { text, linked, warnings } = await bundle(files, path)
  const url = hashedUrl(file, text, loader === 'css' ? '.css' : '.js')
  return formatTable({ [SOURCE]: [url, file], [TEXT]: text, [LINKED]: linked, [WARNINGS]: warnings })
}
