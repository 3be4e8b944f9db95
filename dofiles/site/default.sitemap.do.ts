// plan -> build/.site/sitemaps/sitemap.sitemap
// Becomes sitemap.xml.
import { site } from 'redopress'

export default site.sitemap
