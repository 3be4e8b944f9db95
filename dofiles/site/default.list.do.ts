// plan -> build/.site/lists/index.html.list
// The home page, each tag's index, the archive, tags.html and 404.html.
import { site } from 'redopress'

export default site.list
