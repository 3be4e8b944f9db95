// A table's keys are declared once, with the types of their values, and both its writer and its readers use those.
import type { Key } from '../redo/interface/job.ts'
import type { Problem } from '../redo/system/errors.ts'
import { EVERY, STEP } from '../redo/tables/members.ts'

export const key = <T>(name: string): Key<T> => name

/** A key for each post, tag or path. */
export const keys =
  <T>(prefix: string) =>
  (id: string): Key<T> =>
    prefix + id

/** One member of a value. A job that gets it depends on no other. */
export const member = <T, Name extends keyof T & string>(of: Key<T>, name: Name): Key<T[Name]> => of + STEP + name

/** The values of all such keys, by their ids. The prefix must end in a colon. */
export const rows = <Row>(of: (id: string) => Key<Row>): Key<Record<string, Row>> => of('') + STEP + EVERY

/** One field of each of those rows that has it. */
export const column = <Row, Field extends keyof Row & string>(
  of: (id: string) => Key<Row>,
  field: Field,
): Key<Record<string, Row[Field]>> => rows(of) + STEP + field

/** A part of a list, as `slice` would give it. */
export const range = <T>(of: Key<T[]>, start = 0, end?: number): Key<T[]> => `${of}${STEP}${start}:${end ?? ''}`

/** In any table: what the author should hear in every run, not only in the one that found it. */
export const NOTICES = key<Problem[]>('notices')
/** In any table: what stops the build. It is noted there, so that the same run can find what else is wrong. */
export const PROBLEMS = key<Problem[]>('problems')
