// A site's own converters: executables that filter stdin to stdout.
import type { ExecFileException } from 'node:child_process'
import { resolve } from 'node:path'
import { decodeText } from '../../base/text/decode.ts'
import type { Post } from '../../model/post.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { ruleFoldersOf } from '../settings/layers.ts'

export const filterNameOf = (type: string): string => `${type.replaceAll('/', '_')}.typeconvert`

/** Most posts look in the same places as the one before. */
let searched: { layers: readonly string[]; type: string; paths: string[] } | undefined

/** The filter for a media type, by name from the site's root. Depends on there being no nearer one. */
export function findFilter(job: Job, layers: readonly string[], type: string): string | undefined {
  if (searched?.layers !== layers || searched.type !== type) {
    searched = { layers, type, paths: ruleFoldersOf(layers).map((folder) => `${folder}/${filterNameOf(type)}`) }
  }
  return searched.paths.find((path) => job.exists(path))
}

function problemOf(error: ExecFileException, complaint: string, filter: string, post: Post, file: string): Problem {
  if (error.code === 'EACCES') return { file: filter, message: `it cannot be run; use "chmod +x ${filter}"` }
  if (error.code === 'ENOENT') return { file: filter, message: 'its interpreter was not found; correct its #! line' }
  const why = complaint || (error.signal ?? `exit ${error.code}`)
  return { file, line: post.bodyLine, message: `${filter} failed (${why}); mend the post or the filter` }
}

export async function runFilter(job: Job, filter: string, post: Post, file: string): Promise<string> {
  await job.ifchange(filter)
  const { execFile } = await import('node:child_process')
  const options = { cwd: job.folder, encoding: 'buffer', maxBuffer: Infinity } as const
  return new Promise((done, fail) => {
    const child = execFile(resolve(job.folder, filter), [], options, (error, stdout, stderr) => {
      const complaint = stderr.toString().trim()
      if (error) return fail(new BuildError(problemOf(error, complaint, filter, post, file)))
      if (complaint) job.warn(`${filter}: ${complaint}`)
      done(decodeText(stdout))
    })
    child.stdin?.on('error', () => undefined).end(post.body)
  })
}
