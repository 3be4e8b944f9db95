// A post and templates/preview-card.liquid -> build/.site/cards/SOURCE.card
// What its card shows, as HTML.
// @private
import { fileOfUrl, formatTable, html, type Job, type Key, type Post, posts, renderList } from 'redopress'
import { DESIGN, FONTS, RANGES, sourceOf, URL_KEY, WARNING } from '../../names.ts'

const PARAMS = 'params' as Key<Post['params']>
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\ufe0f\u200d]/gu

/** As `post.imageUrl` reads it. Hugo's themes leave `images: []` and `cover: {image: ""}` in every post. */
function namesPicture(params: Post['params']): boolean {
  const [named] = [params?.image ?? params?.cover ?? params?.images].flat() as (
    { image?: unknown; path?: unknown } | undefined
  )[]
  const path = named?.image ?? named?.path ?? named
  return typeof path === 'string' && path !== ''
}

export default async function card(job: Job): Promise<string> {
  const [post] = await posts(job, { sources: [sourceOf(job)] })
  if (namesPicture(await job.value(post.converted, PARAMS))) return formatTable({ hasOwnPicture: true })
  const ranges = (await job.value(FONTS, RANGES)) ?? []
  const isLacking = (sign: string): boolean => {
    const point = sign.codePointAt(0) as number
    return !/[\s\p{Cf}]/u.test(sign) && !ranges.some(([first, last]) => first <= point && point <= last)
  }
  const page = { url: '/', template: 'preview-card', kind: 'card', language: post.language, variables: { post } }
  // An emoji is an ornament, which a title can do without.
  const design = (await renderList(job, page)).normalize('NFC').replace(EMOJI, (sign) => (isLacking(sign) ? '' : sign))
  const lacking = [...new Set(html.text(design))].filter(isLacking).slice(0, 10).join('')
  if (lacking) {
    return formatTable({
      [WARNING]: `the cards' fonts lack "${lacking}", so it gets no card; add a font to "cardFonts" in site.yaml`,
    })
  }
  const name = fileOfUrl(post.url)
    .replace(/(?:\/index)?\.html?$/, '')
    .split('/')
    .map(encodeURIComponent)
    .join('/')
  return formatTable({ [URL_KEY]: `/cards/${name}.png`, [DESIGN]: design })
}
