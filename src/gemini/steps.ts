import type { Job } from '../redo/job.ts'

export const gemtext = async (job: Job): Promise<string> => (await import('./page.ts')).gemtext(job)
