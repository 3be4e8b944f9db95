// The parsers, loaded directly, and the pieces that their input is made of.
import { load } from '../reading/modules.js'

export const modules = load(
  ...['hugo', 'zola', 'tags', 'calls'].map((name) => `features/shortcodes/syntax/${name}.ts`),
  ...['convert', 'rules/fences', 'rules/attributes'].map((name) => `features/dialects/${name}.ts`),
  ...['markdown', 'plugins', 'syntax/outline'].map((name) => `pipeline/convert/${name}.ts`),
)

const { convertDialect, markdownToHtml, NO_PLUGINS, outlineParser, verbatimIn } = modules
const outline = await outlineParser()
const SWITCHES = { typography: true, attributes: true, definitions: true, callouts: true, emoji: true, captions: true }

export const FLAVORS = ['github', 'kramdown', 'goldmark', 'zola', 'obsidian']

const toHtml = ({ body }) => markdownToHtml(body, { plugins: NO_PLUGINS, usesReferenceParser: false })

/** With every switch on, in a site that has no other file. */
export function inDialect(flavor, body, next = toHtml) {
  const setting = (name) => (name === 'markdown' ? { flavor, ...SWITCHES } : undefined)
  const post = { source: 'a.md', type: 'text/markdown', body, bodyLine: 1 }
  const conversion = {
    job: {},
    next,
    convert: (other) => convertDialect(other, conversion, setting),
    language: () => 'en',
    verbatimIn: async (text) => verbatimIn(outline(text)),
    findSource: async () => undefined,
    includePost: async () => post,
  }
  return conversion.convert(post)
}

/** Between bars, with `¦` for a bar. */
const pieces = (text) => text.split('|').map((piece) => piece.replaceAll('¦', '|'))

export const PIECES = {
  hugo: pieces('{{<|>}}|{{%|%}}|{{< a >}}|{{< /a >}}|{{% b |/*|*/|/| |a|=|"|`|\\|\n|__proto__=1'),
  zola: pieces('{{|}}|{%|%}|{{ a(|{% b() %}|{% end %}|)|c=|[|]|,|"|\'|`|1|/*|*/| |\n'),
  tags: pieces('{%|%}|{% a |{% a %}|{% enda %}|{% raw %}|{% endraw %}|-|b=|c: |"|\'|,| |\n'),
  options: pieces('js|{|}|[|]|=|:|,| |"|\'|.a|#b|1|-|2-9|title|linenos|hl_lines|linenostart'),
  markdown: pieces(
    'a| |\n|\n\n|    |> |- |## |*|`|```|```js {1}\n|"|\'|--|...|\\|<<|>>|{|}|{: .a}|{#b}|{:toc}|{:c: .d}|\n: |¦|-¦-|^|$$|' +
      '<div markdown="1">|</div>|<b>|<!--|{::comment}|{:/}|*[a]: b|[|]|](|)|![[|[[|]]|#|==| ^e|> [!a]|:smile:',
  ),
}
