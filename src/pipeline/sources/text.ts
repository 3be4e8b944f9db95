// A file that a person wrote, as text, whatever its encoding.
import { resolve } from 'node:path'
import { decodeText, GARBLED, garbledLineOf } from '../../base/text/decode.ts'
import { MAX_POST_BYTES } from '../../model/limits.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { refuseStandIn } from './stand-ins.ts'

export async function readSource(job: Job, file: string, isPost = true): Promise<[text: string, warnings: string[]]> {
  if ((statIfPresent(isPost ? `${job.folder}/${file}` : resolve(job.folder, file))?.size ?? 0) > MAX_POST_BYTES) {
    const rest = isPost ? ' for a post; split it, or move it to static/' : '; split it'
    throw new BuildError({ file, message: `it is over the limit of ${MAX_POST_BYTES >> 20} MiB${rest}` })
  }
  const bytes = await job.readBytes(file)
  refuseStandIn(file, bytes)
  const text = decodeText(bytes)
  const line = garbledLineOf(bytes)
  if (text.includes('\0')) {
    const or = isPost ? ', or list it under "ignore" in site.yaml' : ''
    throw new BuildError({ file, message: `it holds zero bytes, so it is not text; save it as UTF-8${or}` })
  }
  return [text, line ? [`${line}: ${GARBLED}`] : []]
}
