// search -> build/.site/pagefind/pagefind.js.indexed
// One file of the search index.
import { site } from 'redopress'

export default site.searchFile
