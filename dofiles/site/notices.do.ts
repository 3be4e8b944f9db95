// config, sources, plan -> build/.site/notices
// The warnings that every run repeats until they are mended.
import { site } from 'redopress'

export default site.notices
