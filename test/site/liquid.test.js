// Our loop over Liquid's commonest tags, against Liquid's own renderer.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Liquid } from 'liquidjs'
import { builtSite, post } from '../helpers/site.js'

const PARAMS = {
  list: ['a', 'b', 'c'],
  grid: [[1, 2], [], [3]],
  map: { x: 1, y: 2 },
  none: [],
  word: 'a <b>',
  zero: 0,
  no: false,
  blank: '',
  nothing: null,
}
const OPERANDS = [
  'p.list',
  'p.none',
  'p.word',
  'p.zero',
  'p.no',
  'p.blank',
  'p.missing',
  'p.nothing',
  'blank',
  'nil',
  'empty',
  '1',
  '"1"',
  'true',
]
const TEMPLATES = [
  '{% for x in p.list %}{{ x }},{% endfor %}{{ x }}|{% for x in p.none %}never{% endfor %}|{% for x in p.missing %}never{% endfor %}',
  '{% for row in p.grid %}[{% for x in row %}{% if x > 1 %}{{ x }}{% else %}-{% endif %}{% assign last = x %}{% endfor %}]{% endfor %}{{ last }}',
  '{% for x in p.map %}{{ x[0] }}={{ x[1] }};{% endfor %}{% for x in (1..3) %}{{ x }}{% endfor %}{% for x in p.word %}{{ x }}{% endfor %}',
  '{% for x in p.list %}{{ forloop.index }}{% if x == "b" %}{% break %}{% endif %}.{% endfor %}{% for x in p.none %}{% else %}empty{% endfor %}',
  '{% for x in p.list limit: 1 %}{{ x }}{% endfor %}{% for x in p.list offset: continue %}{% if x == "b" %}{% continue %}{% endif %}{{ x }}{% endfor %}',
  '{% for x in p.list reversed %}{% for y in p.list %}{{ y }}{% endfor %}{% if x == "b" %}{% break %}{% endif %}{{ x }}{% endfor %}',
  '{% if p.zero %}0{% endif %}{% if p.blank %}b{% endif %}{% if p.no %}n{% elsif p.missing %}m{% elsif nil %}nil{% else %}else{% endif %}{% if empty %}e{% endif %}',
  '{% if p.no or p.zero and p.blank == empty %}a{% endif %}{% if not p.no %}b{% endif %}{% if p.list contains "c" and p.list.size >= 3 %}c{% endif %}',
  '{{ p.word }}{{ p.word | upcase | size }}{{ p.list | join: "&" }}{{ p.list }}{{ p.list.first }}{{ p.list[-1] }}{{ p["word"] }}{{ p.missing.deep }}{{ nil }}{{ 1 | plus: p.zero }}',
  '{{ p.word | raw }}{{ p.missing | default: p.word }}{{ p.list | where_exp: "x", "x != \'a\'" | join }}{% unless p.no %}u{% endunless %}{% case p.zero %}{% when 0 %}z{% endcase %}',
  ['==', '!=', '<', '>', '<=', '>=', 'and', 'or', 'contains']
    .flatMap((sign) => OPERANDS.flatMap((a) => OPERANDS.map((b) => `{{ ${a} ${sign} ${b} }},`)))
    .join(''),
  '{{ p.map.size }}{{ p.map.first }}{{ p.map.constructor }}{{ p.list.length }}{{ p.word.length }}{{ p.word.size }}{{ p.no.size }}{{ p.grid.last.first }}',
  '{% for x in p.list %}{{ x }}{% endfor %}|{% include "rest" %}|{% for y in p.list %}{% endfor %}{% include "rest" %}',
  '{% for x in p.list limit: 1 %}{{ x }}{% endfor %}|{% include "all" %}|{% include "rest" %}|{% render "rest", p: p %}',
  '{% for x in p.list limit: 1 %}{% endfor %}{% for x in p.list %}{{ x }}{% endfor %}{% for x in p.list offset: continue %}{{ x }}{% else %}none{% endfor %}',
  '{% for x in p.grid %}{% assign outer = forloop %}{% for y in x %}{{ outer.index }}{% if forloop.parentloop %}in{% endif %}{% endfor %}{% endfor %}',
  '{% for x in p.list %}{% render "place", loop: forloop %}{% if forloop %}.{% endif %}{% endfor %}{% tablerow x in p.list %}{% assign row = tablerowloop %}{{ row.col }}{% endtablerow %}',
  '{{ p.no | default: p.word, allow_false: true }}{{ p.no | default: p.word }}{{ p.word | slice: p.zero, p.list.size | upcase }}{{ p.list | concat: (1..2) | join: p.word }}',
  '{% assign n = "0" %}{{ p.list[0] }}{{ p.list["0"] }}{{ p.list[n] }}{{ p.__proto__ }}{% assign __proto__ = 1 %}{{ __proto__ }}{{ 1.50 }}{{ "<" }}{{ nil | default: 0 }}',
  '{% tablerow x in p.list %}{{ x }}{% if x == "a" %}{% break %}{% endif %}.{% endtablerow %}after',
  '{% case 1 %}{% when 1 %}a{% continue %}b{% when 1 %}c{{ 1 }}{% endcase %}d',
  '{% liquid\nassign n = 2\nif n == 2\necho n\nendif\n%} {%- if true -%}  trimmed  {%- endif -%} {% raw %}{{ x }}{% endraw %}{% comment %}no{% endcomment %}',
]

const PARTIALS = {
  all: '{% for x in p.list %}{{ x }}{% endfor %}',
  rest: '{% for x in p.list offset: continue %}{{ x }}{% endfor %}',
  place: '{{ loop.index }}',
}

test('templates render as Liquid alone would render them', async () => {
  const templates = TEMPLATES.map((text) => `{% assign p = site.params %}${text}`)
  const site = await builtSite({
    'site.yaml': JSON.stringify({ params: PARAMS }),
    'content/a.md': post({ tags: templates.map((_, i) => `t${i}`) }),
    ...Object.fromEntries(templates.map((text, i) => [`templates/post.t${i}.liquid`, text])),
    ...Object.fromEntries(Object.entries(PARTIALS).map(([name, text]) => [`templates/${name}.liquid`, text])),
  })
  const liquid = new Liquid({ outputEscape: 'escape', templates: PARTIALS })
  for (const [i, text] of templates.entries()) {
    assert.equal(
      site.read(`public/t${i}/a.html`),
      await liquid.parseAndRender(text, { site: { params: PARAMS } }),
      text,
    )
  }
})

test('a value that has to be waited for is escaped once, as an output, an argument or a list', async () => {
  const site = await builtSite({
    'content/a.md': post({ date: '2020-01-01', authors: ['A <b>', 'C'] }),
    'content/b.md': post({ date: '2020-01-02' }),
    'templates/post.liquid': [
      'x{{ previous.authors.first }}',
      '{{ "&" | append: previous.authors.last }}',
      '{% for name in previous.authors %}{{ name }},{% endfor %}',
      '{% if previous.authors.size > 1 %}both{% endif %}',
    ].join('|'),
  })
  const page = Object.entries(site.contents('public')).find(([path]) => path.endsWith('/b.html'))[1]
  assert.equal(String(page), 'xA &lt;b&gt;|&amp;C|A &lt;b&gt;,C,|both')
})
