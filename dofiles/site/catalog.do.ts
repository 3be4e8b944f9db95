// Every .converted -> build/.site/catalog
// Each post's title, date, tags and links. Editing a body leaves its listing as it was.
import { site } from 'redopress'

export default site.catalog
