import type { Root } from 'hast'
import type { Conversion, Post, Settings } from 'redopress'
import { withContents } from './finish/contents.ts'
import { withHeadingIds } from './finish/heading-ids.ts'
import { typeset } from './finish/typography.ts'
import { rulesFor } from './rules/table.ts'
import { CONTENTS, MARK, numberOf, unmark, withoutPadding } from './text/marks.ts'
import { Source } from './text/source.ts'

const HELD = new RegExp(`<p>\\((${MARK})\\)</p>|\\((${MARK})\\)`, 'g')

async function reshaped(html: string, steps: readonly ((tree: Root) => void)[]): Promise<string> {
  const { unified } = await import('unified')
  const processor = unified()
    .use((await import('rehype-parse')).default, { fragment: true })
    .use((await import('rehype-stringify')).default, { characterReferences: { useNamedReferences: true } })
  const tree = processor.parse(html)
  for (const step of steps) step(tree)
  return processor.stringify(tree)
}

function released(html: string, held: readonly string[]): string {
  return html.replace(HELD, (_whole, alone?: string, inline?: string) => {
    const markup = held[numberOf(alone ?? inline ?? '')] ?? ''
    return alone && !markup.startsWith('<div') ? `<p>${markup}</p>` : markup
  })
}

/** `around` has the sources of the posts that this one is shown in. */
export async function convertDialect(
  post: Post,
  conversion: Conversion,
  setting: Settings,
  around: readonly string[] = [],
): Promise<string> {
  const choices = setting('markdown')
  const source = new Source(post, conversion, setting, (other) =>
    convertDialect(other, conversion, setting, [...around, post.source]),
  )
  const steps: ((tree: Root) => void)[] = []
  for (const rule of rulesFor(setting, around)) {
    const step = rule.sign.test(source.text) ? await rule.apply(source) : undefined
    if (step) steps.push(step)
  }
  const isMarked = source.text !== post.body
  let html = isMarked
    ? withoutPadding(await conversion.next({ ...post, body: source.text }))
    : await conversion.next(post)
  if (steps.length > 0) html = await reshaped(html, steps)
  if (choices.emoji && /:[\w+-]+:/.test(post.body)) html = (await import('./finish/emoji.ts')).withEmoji(html)
  if (choices.typography) html = typeset(html, choices.flavor, () => conversion.language())
  const hasContents = isMarked && html.includes(CONTENTS)
  if (isMarked) html = released(unmark(html.replaceAll(CONTENTS, '\0')), source.held)
  html = await withHeadingIds(html, choices.flavor, post.body)
  return hasContents ? withContents(html, '\0') : html
}
