// catalog -> build/.site/plan
// What is published and where. Each page, list and feed depends on one value of it.
import { site } from 'redopress'

export default site.plan
