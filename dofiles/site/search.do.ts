// plan and every listed .converted -> build/.site/search
// All of pagefind's files, as one value each.
import { site } from 'redopress'

export default site.searchIndex
