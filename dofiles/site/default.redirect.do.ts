// plan -> build/.site/redirects/old.html.redirect
// The page at an alias of a post, or at the URL that it had before its file was renamed.
import { site } from 'redopress'

export default site.redirect
