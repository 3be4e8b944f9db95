// `html: false`, as Hugo has it unless it is told otherwise.
import { FILLER } from '../text/marks.ts'
import type { Rule } from '../text/source.ts'

export const withoutHtml: Rule = {
  sign: /<[a-z!/?]/i,
  async apply(source) {
    const typed = (await source.spans()).filter(
      ({ kind, start, end }) => kind === 'html' && !/^<!--\s*more\s*-->\s*$/.test(source.text.slice(start, end)),
    )
    // A comment parts what the HTML parted. At the start of a line it would begin a block.
    source.edit(typed.map(({ start, end, isBlock }) => [start, end, isBlock ? '<!-- -->' : `${FILLER}<!---->`]))
  },
}
