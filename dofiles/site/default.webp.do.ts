// content/a.jpg -> build/.site/images/a.jpg.480w.webp
// A copy of that width, for srcset.
import { site } from 'redopress'

export default site.scaledImage
