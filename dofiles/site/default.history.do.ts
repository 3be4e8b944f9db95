// Git -> build/.site/site.history
// One value per file, from one pass over the log and afterwards from new commits only.
import { site } from 'redopress'

export default site.history
