// a staged page -> build/.site/scans/posts/hello.html.scan
// Its anchors, its links within the site, and its images that lack alt text.
import { site } from 'redopress'

export default site.scan
