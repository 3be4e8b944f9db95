// templates/ and the theme's -> build/.site/templates
// One value per template, so that a page depends on those that it used.
import { site } from 'redopress'

export default site.templates
