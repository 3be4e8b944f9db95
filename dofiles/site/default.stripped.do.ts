// content/a.jpg -> build/.site/images/a.jpg.stripped
// Becomes a.jpg, without the place where it was taken or any other metadata.
import { site } from 'redopress'

export default site.strippedImage
