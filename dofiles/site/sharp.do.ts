// sharp -> build/.site/sharp
// The versions of the image libraries, on which every image depends.
import { site } from 'redopress'

export default site.imageTool
