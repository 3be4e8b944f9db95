// Every .scan -> build/.site/checked
// What is broken, each with the file and line at which it was written.
import { site } from 'redopress'

export default site.checked
