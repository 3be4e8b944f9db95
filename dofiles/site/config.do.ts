// site.yaml -> build/.site/config
// The settings, checked, as one value each.
import { site } from 'redopress'

export default site.config
