// What converted HTML lacks for those who use a keyboard or a screen reader.
import { escapeHtml } from '../../base/text/html.ts'
import type { Words } from '../../model/settings/words.ts'

const TAGS =
  /<!--[^]*?-->|<(script|style|textarea)\b[^]*?<\/\1|<(pre|table|math|input)(?=[\s>])([^<>]*)>|Footnotes(?<=(?: id="footnote-label">|"footnotes" aria-label=")Footnotes)(?=[<"])/g

/** Lets a keyboard reach what may scroll sideways, and names task boxes and footnotes in the site's language. */
export function accessible(html: string, words: Words): string {
  return html.replace(TAGS, (whole, _raw, name?: string, attributes = '') => {
    if (whole === 'Footnotes') return escapeHtml(words.footnotes)
    if (!name || /\s(?:tabindex|aria-label)=/.test(attributes as string)) return whole
    if (name === 'input') {
      return /^ type="checkbox"(?: checked)? disabled(?: checked)?$/.test(attributes as string)
        ? `<input aria-label="${escapeHtml(words.task)}"${attributes}>`
        : whole
    }
    return name === 'math' && !(attributes as string).includes('display="block"')
      ? whole
      : `<${name} tabindex="0"${attributes}>`
  })
}
