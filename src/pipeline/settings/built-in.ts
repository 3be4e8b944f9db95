// The program's own features and rules. The command line hands them down, so that nothing here names one.
import type { Feature } from '../../model/feature.ts'
import type { DoFunction } from '../../redo/interface/job.ts'

export interface BuiltIn {
  readonly features: Readonly<Record<string, () => Feature>>
  /** By path in dofiles/. */
  readonly rules: ReadonlyMap<string, DoFunction>
}

export const builtIn: BuiltIn = { features: {}, rules: new Map() }
