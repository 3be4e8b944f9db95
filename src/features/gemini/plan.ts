// Which gemtext files a site has. Each lies beside its page, so one folder can serve both and share its images.
import { fileAt } from '../../base/links/urls.ts'
import type { Tree } from '../../model/tree.ts'
import type { Generated } from '../../pipeline/plan/lists.ts'
import type { Card } from '../../pipeline/plan/model.ts'
import type { PlacedPost } from '../../pipeline/plan/posts.ts'

/** `gemini:TARGET`: one post, or the index. */
export type GeminiPlan = { readonly card: Card } | { readonly posts: readonly Card[]; readonly pages: readonly Card[] }

export const gemtextAt = (place: string): string => fileAt(place).replace(/\.[^./]*$/, '.gmi')

export const geminiTarget = (place: string, tree: Tree): string => `${tree.site}/gemini/${gemtextAt(place)}`

export function geminiFiles(posts: readonly PlacedPost[], tree: Tree): Generated[] {
  const file = (place: string, plan: GeminiPlan): Generated => {
    const target = geminiTarget(place, tree)
    return { output: gemtextAt(place), target, value: [`gemini:${target}`, plan] }
  }
  const shown = posts.filter(({ pages, card }) => pages.length > 0 && card.place !== '404.html')
  const index = {
    posts: shown.filter(({ isListed }) => isListed).map(({ card }) => card),
    pages: shown
      .filter(({ listing }) => listing.kind === 'page' && !listing.unlisted)
      .map(({ card }) => card)
      .reverse(),
  }
  const isHomeTaken = shown.some(({ card }) => card.place === '')
  return [...shown.map(({ card }) => file(card.place, { card })), ...(isHomeTaken ? [] : [file('', index)])]
}
