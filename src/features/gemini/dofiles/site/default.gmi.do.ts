// Its claim, and one .converted -> build/.site/gemini/posts/hello.gmi
// With `gemini: true`: a post as gemtext, or the index of them all.
import { claims, type Job, posts } from 'redopress'
import type { Card } from '../../claims.ts'
import { indexPage, postPage } from '../../page.ts'

export default async function gmi(job: Job): Promise<string> {
  const { data } = (await claims(job)).of<Card | Record<never, never>>()
  return 'source' in data ? postPage(job, data) : indexPage(job, await posts(job, { all: true }))
}
