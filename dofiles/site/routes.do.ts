// plan -> build/.site/routes
// Removes outputs that have lost their source, and lists what each output is a copy of.
import { site } from 'redopress'

export default site.routes
