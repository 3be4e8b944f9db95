// Gives each shortcode that the posts use a template: a translation, or else a stand-in.
import { lineAt } from '../../../base/text/decode.ts'
import type { Move } from './move.ts'
import type { OldPost, Place } from './old-site.ts'

/** Thrown by a translator. Its message names what has no counterpart. */
export class Untranslatable extends Error {}

export interface Original {
  readonly file: string
  readonly text: string
  translate(): string
}

const BUILT_IN = new Set(['figure', 'highlight', 'ref', 'relref', 'param', 'details', 'youtube', 'vimeo', 'include'])

const STAND_IN = `{%- comment -%} A stand-in, which keeps a picture, a link and text. Write what the old shortcode gave. {%- endcomment -%}
{%- assign source = args.src | default: args.image | default: args.img | default: args.path | default: args.file | default: args.url | default: args.link | default: args.href | default: args[0] -%}
{%- assign type = source | split: '?' | first | split: '.' | last | downcase | prepend: ' ' | append: ' ' -%}
{%- capture shown -%}
{%- if ' png jpg jpeg gif webp avif svg ' contains type -%}
<img src="{{ source | resource }}" alt="{{ args.alt | default: args.title | default: args[1] }}" loading="lazy">
{%- elsif ' mp4 webm mov ' contains type -%}
<video src="{{ source | resource }}" controls></video>
{%- elsif source contains '://' and inner == blank -%}
<a href="{{ source }}">{{ args.title | default: args.text | default: source }}</a>
{%- elsif inner == blank -%}
{{ args.text }}
{%- endif -%}
{%- endcapture -%}
{%- if args.caption -%}
<figure>{{ shown }}{{ inner | markdownify }}<figcaption>{{ args.caption | markdownify }}</figcaption></figure>
{%- elsif innerText contains '\n' -%}
{{ shown }}<div>{{ inner | markdown }}</div>
{%- else -%}
{{ shown }}{{ inner | markdownify }}
{%- endif -%}
`

const CODE_STAND_IN = `{%- comment -%} A stand-in, which keeps the code. Write what the old shortcode gave. {%- endcomment -%}
{%- assign language = args.lang | default: args.language | default: args[0] -%}
{{ innerText | highlight: language }}
`

/** The first use of each name that a pattern finds. */
export function usesIn(
  posts: readonly OldPost[],
  pattern: RegExp,
  hide: (body: string) => string = String,
): Map<string, Place> {
  const uses = new Map<string, Place>()
  for (const { file, body, bodyLine } of posts) {
    for (const { 1: name, index } of hide(body).matchAll(pattern)) {
      if (name && !uses.has(name)) uses.set(name, { file, line: bodyLine + lineAt(body, index) - 1 })
    }
  }
  return uses
}

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ')

export const outsideCode = (body: string): string => body.replace(/^ *(```+|~~~+)[^]*?^ *\1|`[^`\n]+`/gm, blanked)

export const withoutRaw = (body: string): string => body.replace(/\{%-?\s*raw[^]*?endraw\s*-?%\}/g, '')

const LIQUID_TAGS =
  /^(?:end.*|if|unless|else|elsif|case|when|for|break|continue|cycle|tablerow|assign|set|capture|increment|decrement|comment|raw|echo|liquid|include(?:_relative|_cached)?|link|post_url)$/
const QUOTED = /<pre>[^]*?(?:<\/pre>|$)|\{%-?\s*(raw|comment)\s*-?%\}[^]*?(?:\{%-?\s*end\1|$)/g

/** The tags that neither Liquid nor Jekyll has. */
export const ownTagsIn = (posts: readonly OldPost[], hide: (body: string) => string = String): Map<string, Place> =>
  new Map(
    [...usesIn(posts, /\{%-?\s*([a-z_][\w-]*)/gi, (body) => hide(body).replace(QUOTED, blanked))].filter(
      ([name]) => !LIQUID_TAGS.test(name),
    ),
  )

/** `known` has our templates for what the old generator had built in. */
export function addShortcodes(
  move: Move,
  uses: ReadonlyMap<string, Place>,
  known: Readonly<Record<string, string>>,
  originalOf: (name: string) => Original | undefined = () => undefined,
): void {
  const translated: string[] = []
  for (const [name, place] of uses) {
    const [file, original] = [`templates/shortcodes/${name}.liquid`, originalOf(name)]
    if (name.split('/').includes('..') || (!original && !Object.hasOwn(known, name) && BUILT_IN.has(name))) continue
    try {
      if (!original && !Object.hasOwn(known, name)) throw new Untranslatable('no template of the site defines it')
      move.files.set(file, original?.translate() ?? `${known[name]}\n`)
      translated.push(name)
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error
      const isOurs = /^(?:figure|youtube|vimeo|highlight|details)$/.test(name) && !/\{%/.test(original?.text ?? '')
      if (!isOurs) {
        move.files.set(
          file,
          /\bhighlight\b[^<>\n]*\}\}|<pre\b/.test(original?.text ?? '') && /\.Inner|\bbody\b/.test(original?.text ?? '')
            ? CODE_STAND_IN
            : STAND_IN,
        )
      }
      const instead = isOurs
        ? 'the built-in one serves; to change that, write'
        : 'a stand-in keeps its text and picture; finish'
      move.left(
        original ? { file: original.file } : place,
        `the shortcode "${name}" was not translated, since ${error.message}. So ${instead} ${file}`,
      )
    }
  }
  if (translated.length > 0) move.came(`shortcodes, as Liquid: ${translated.sort().join(', ')}`)
}
