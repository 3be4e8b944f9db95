// site.yaml, and each feature's index.ts -> build/.site/config
// The settings, checked, as one value each.
import { CONFIG_FILE } from '../../src/model/settings/layout.ts'
import { checkSettings } from '../../src/pipeline/settings/read.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function config(job: Job): Promise<string> {
  return checkSettings(job, await job.readBytes(CONFIG_FILE))
}
