// Liquid's `for` asks how long a list is before it applies `limit`, which would make a page that shows the newest five
// depend on all. This one takes the slice first.
import { type Context, type Emitter, evalToken, ForTag, TokenKind } from 'liquidjs'
import { fetcherOf } from '../plan/lazy-list.ts'

export class LimitedFor extends ForTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, never> {
    const { collection, hash } = this
    const fetcher =
      hash.hash.limit && !/continue/.test(this.token.args) && fetcherOf(yield evalToken(collection, context))
    const { offset = 0, limit }: Record<string, unknown> = fetcher ? yield hash.render(context) : {}
    const end = Number(offset) + Number(limit)
    if (!fetcher || !(end > 0 && Number(offset) >= 0 && Number(limit) > 0)) return yield super.render(context, emitter)
    const sliced = { kind: TokenKind.Literal, content: fetcher.slice(0, end), getText: () => collection.getText() }
    return yield super.render.call(Object.create(this, { collection: { value: sliced } }), context, emitter)
  }
}
