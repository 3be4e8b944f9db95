import { type Pair, pairFields } from '../../../base/fields/pairs.ts'
import type { Document } from '../format.ts'
import { bodyFrom, hasFrontMatter, splitFrontMatter } from '../front-matter.ts'
import { documentOf } from './document.ts'

/** Hugo writes `#+tags[]:`, and ox-hugo `#+hugo_tags:`. */
const KEYWORD = /^#\+(?:hugo_)?([\w-]+)(?:\[\])?[ \t]?:([^]*)$/i
/** These describe the element that follows them, or are part of the body. */
const OF_BODY = /^(?:caption|name|attr_\w+|results|header|plot|tblfm|html|latex|toc|call|index|include)$/i

function pairOf(key: string, value: string, line: number): Pair | undefined {
  const name = key.toLowerCase()
  if (name === 'filetags' || name === 'tags') {
    return { key: 'tags', value: /^:.*:$/.test(value) ? value.replaceAll(':', ',') : value, line }
  }
  // With two words, `#+link` defines an abbreviation.
  return name === 'link' && /\s/.test(value) ? undefined : { key: name, value, line }
}

export async function read(text: string, file: string): Promise<Document> {
  if (hasFrontMatter(text)) return documentOf(await splitFrontMatter(text, file), 'text/org')
  const pairs: Pair[] = []
  const warnings: string[] = []
  let [start, isInHead, blockEnd] = [0, true, '']
  for (const [i, typed] of text.split('\n').entries()) {
    const line = typed.trim()
    if (blockEnd && line.toLowerCase() === blockEnd) blockEnd = ''
    else blockEnd ||= /^#\+begin(_\S+)/i.exec(line)?.[1].toLowerCase().replace('_', '#+end_') ?? ''
    const keyword = blockEnd ? null : KEYWORD.exec(line)
    if (keyword?.[1].toLowerCase() === 'include') {
      warnings.push(`${i + 1}: #+include is not followed, so nothing shows for it; paste the text in`)
    }
    const isMetadata = keyword !== null && !OF_BODY.test(keyword[1])
    const pair = isMetadata ? pairOf(keyword[1], keyword[2].trim(), i + 1) : undefined
    const last = pairs.at(-1)
    // Org continues these over several lines.
    if (pair && pair.key === last?.key && /^(?:title|summary|description)$/.test(pair.key)) {
      pairs[pairs.length - 1] = { ...last, value: `${last.value} ${pair.value}` }
    } else if (pair) pairs.push(pair)
    isInHead &&= isMetadata || line === '' || /^#(?: |$)/.test(line)
    if (isInHead) start += typed.length + 1
  }
  return {
    ...(await documentOf(bodyFrom(text, start, pairFields(file, pairs)), 'text/org')),
    warnings: warnings.slice(0, 10),
  }
}
