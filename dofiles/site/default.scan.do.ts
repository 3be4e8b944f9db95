// A staged page -> build/.site/scans/posts/hello.html.scan
// Its anchors, its links within the site, and its images that lack alt text.
import { absoluteUrl } from '../../src/base/links/urls.ts'
import { decodeText } from '../../src/base/text/decode.ts'
import { settingsOf } from '../../src/model/config.ts'
import { SCANS } from '../../src/model/tree.ts'
import { ORIGIN_KEYS, ORIGINS } from '../../src/pipeline/check/keys.ts'
import { scanOf } from '../../src/pipeline/check/scan.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { BuildError } from '../../src/redo/system/errors.ts'

export default async function scan(job: Job): Promise<string> {
  const output = job.base.slice(SCANS.length + 1)
  const from = await job.value(ORIGINS, ORIGIN_KEYS.from(output))
  if (from === undefined) throw new BuildError({ message: `redo: the site has no page ${output}; check the name` })
  const siteUrl = (await settingsOf(job))('url')
  return JSON.stringify(scanOf(decodeText(await job.readBytes(from)), absoluteUrl(siteUrl, output), siteUrl))
}
