import { type Job, type Key, siteFolder } from 'redopress'

export const indexOf = (job: Job): string => `${siteFolder(job)}/search`

/** The names of the index's files, and each of them in base64. */
export const FILES = 'files' as Key<string[]>
export const bytesKey = (path: string): Key<string> => path
