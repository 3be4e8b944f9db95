// plan -> build/.site/published
// Builds every page, list and feed. Only if all succeed does it touch the output folder.
import { site } from 'redopress'

export default site.published
