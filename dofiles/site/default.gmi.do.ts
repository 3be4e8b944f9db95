// plan and one .converted -> build/.site/gemini/posts/hello.gmi
// With `gemini: true`: a post as gemtext, or the index of them all.
import { site } from 'redopress'

export default site.gemtext
