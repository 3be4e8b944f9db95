import { type Job, siteFolder } from 'redopress'

/** Whether a rule should keep its last result. The preview server asks again, without this, once a browser wants it. */
export const isHurried = (job: Job): boolean => siteFolder(job).includes('/.preview/') && !!job.env('REDOPRESS_HURRY')
