// plan and the newest .converted -> build/.site/feeds/site.entries
// All that one feed shows, with absolute URLs.
import { site } from 'redopress'

export default site.entries
