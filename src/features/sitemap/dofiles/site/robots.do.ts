// config -> build/.site/robots
// Becomes robots.txt.
import { type Job, settingsOf } from 'redopress'

export default async function robots(job: Job): Promise<string> {
  const setting = await settingsOf(job)
  return `User-agent: *\nDisallow:\n\nSitemap: ${setting('url')}sitemap.xml\n`
}
