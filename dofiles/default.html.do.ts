// build/hello.md.converted -> build/hello.md.TAG.html
// One page per tag, with previous and next in that tag. A default.TAG.html.do takes over one tag.
import { type Job, renderPage } from 'redopress'

export default function template(job: Job): Promise<string> {
  return renderPage(job)
}
