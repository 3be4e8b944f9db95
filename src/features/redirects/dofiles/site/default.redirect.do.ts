// Its claim -> build/.site/redirects/old.html.redirect
// The page at an alias of a post, or at the URL that it had before its file was renamed.
import { claims, html, type Job, relativeLink, settingsOf } from 'redopress'

export default async function redirect(job: Job): Promise<string> {
  const { url: from, data: to } = (await claims(job)).of<string>()
  const setting = await settingsOf(job)
  const [link, canonical] = [relativeLink(from, to), setting('url') + to.slice(1)].map(html.escape)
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
