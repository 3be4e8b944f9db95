// plan -> build/.site/origins
// Builds every page for `redo check`, without touching the output folder, and says where each lies.
import { site } from 'redopress'

export default site.origins
