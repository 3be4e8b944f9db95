// Its claim -> build/.site/redirects/old.html.redirect
// The page at an alias of a post, at the URL that it had before its file was renamed, or at one of `redirects`.
import { claims, html, type Job, relativeLink, settingsOf } from 'redopress'

export default async function redirect(job: Job): Promise<string> {
  const { url: from, data: to } = (await claims(job)).of<string>()
  const setting = await settingsOf(job)
  const [path] = to.split(/[?#]/)
  const inSite = (): string[] => [relativeLink(from, path) + to.slice(path.length), setting('url') + to.slice(1)]
  const [link, canonical] = (to.startsWith('/') ? inSite() : [to, to]).map(html.escape)
  return `<!DOCTYPE html>
<html lang="${setting('language')}">
<head>
<meta charset="utf-8">
<title>${canonical}</title>
<link rel="canonical" href="${canonical}">
<meta http-equiv="refresh" content="0; url=${link}">
</head>
<body><main><h1><a href="${link}">${canonical}</a></h1></main></body>
</html>
`
}
