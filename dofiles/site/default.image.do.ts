// content/a.jpg -> build/.site/images/a.jpg.image
// Its size, the widths of its copies, and whether it holds metadata.
import { site } from 'redopress'

export default site.imageSize
