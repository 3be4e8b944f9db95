// What the engine's tests share.
import { jobsIn, Project } from '../helpers/project.js'

/** Shell that waits for a file, so that a test can hold a job at a known point. */
export const awaitFile = (name) => `until [ -e ${name} ]; do sleep 0.02; done`

export class Build extends Project {
  /** Brings targets up to date, and gives the jobs that ran. */
  async update(...args) {
    return jobsIn((await this.ok(['redo-ifchange', '-d', ...args])).stderr)
  }

  async lines(command, options) {
    return (await this.ok(command, options)).stdout.split('\n').filter(Boolean)
  }
}
