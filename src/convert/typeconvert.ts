// A site's own converters: executables that filter stdin to stdout.
import { resolve } from 'node:path'
import type { Post } from '../content/post.ts'
import { BuildError, errorCode } from '../redo/errors.ts'
import type { Job } from '../redo/job.ts'
import { ruleFoldersOf } from '../site/theme.ts'
import { decodeText } from '../text/decode.ts'

export const filterNameOf = (type: string): string => `${type.replaceAll('/', '_')}.typeconvert`

/** The filter for a media type, by name from the site's root. Depends on there being no nearer one. */
export function findFilter(job: Job, theme: string, type: string): string | undefined {
  return ruleFoldersOf(theme)
    .filter(Boolean)
    .map((folder) => `${folder}/${filterNameOf(type)}`)
    .find((path) => job.exists(path))
}

export async function runFilter(job: Job, filter: string, post: Post, file: string): Promise<string> {
  await job.ifchange(filter)
  const { execFile } = await import('node:child_process')
  return new Promise((done, fail) => {
    const child = execFile(
      resolve(job.folder, filter),
      [],
      { cwd: job.folder, encoding: 'buffer', maxBuffer: Infinity },
      (error, stdout, stderr) => {
        const complaint = stderr.toString().trim()
        if (errorCode(error) === 'EACCES') {
          return fail(new BuildError({ file: filter, message: `it cannot be run; use "chmod +x ${filter}"` }))
        }
        if (errorCode(error) === 'ENOENT') {
          return fail(new BuildError({ file: filter, message: 'its interpreter was not found; correct its #! line' }))
        }
        if (error) {
          return fail(
            new BuildError({
              file,
              line: post.bodyLine,
              message: `${filter} failed (${complaint || (error.signal ?? `exit ${error.code}`)}); mend the post or the filter`,
            }),
          )
        }
        if (complaint) job.warn(`${filter}: ${complaint}`)
        done(decodeText(stdout))
      },
    )
    child.stdin?.on('error', () => undefined).end(post.body)
  })
}
