// content/, static/ -> build/.site/sources
// Which files are posts, which are copied, and which repository owns each.
import { site } from 'redopress'

export default site.sources
