// config -> build/.site/robots
// Becomes robots.txt.
import { site } from 'redopress'

export default site.robots
