import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import { assertProblems, assertShown, converted, dated } from './support.js'

/** Each case is a post's body, and what it must show. */
async function siteShowing(settings, cases, files = {}) {
  const site = await builtSite({
    'site.yaml': `${CONFIG}${settings}\n`,
    ...dated(Object.fromEntries(cases.map(([body], i) => [`case${i}.md`, body]))),
    ...files,
  })
  const failures = cases.flatMap(([, shown], i) => {
    try {
      return assertShown(site, `case${i}.md`, shown) ?? []
    } catch ({ message }) {
      return message
    }
  })
  assert.equal(failures.join('\n'), '')
  return site
}

const fenced = (info, code = 'a\nb\nc') => `\`\`\`${info}\n${code}\n\`\`\``

test('the switches, and the options of a code block', async () => {
  const site = await siteShowing(
    'markdown: {typography: true, attributes: true, definitions: true, callouts: true, emoji: true, diagrams: true}',
    [
      [`"It's" -- a --- b... --flag \`"c" --\` \\"d\\"`, { p: '“It’s” – a — b… --flag "c" -- "d"' }],
      ['<a href="x--y" title="it\'s">"a"</a> https://example.org/a--b', { 'a[href="x--y"]': '“a”' }],
      ['## Head {#own .big}\n\n[a](#own){.b} {c}\n\nText\n{.d}', { 'h2#own.big': 'Head', 'a.b': 'a', 'p.d': 'Text' }],
      ['Term\n: One\n: Two', { dt: 'Term', dd: ['One', 'Two'] }],
      ['> [!NOTE]\n> Text', { '.callout-note > p': ['Note', 'Text'] }],
      ['> [!tip]- Own *title*\n> Text', { 'details:not([open]) > summary': 'Own title' }],
      [':smile: `:smile:` :nothing:', { p: '😄 :smile: :nothing:' }],
      [fenced('js title="<a>.js" {2} linenos'), { figcaption: '<a>.js', mark: 'b', '[data-line="3"]': 'c' }],
      [fenced('title="T"'), { figcaption: 'T' }],
      [fenced('js linenos'), { '[data-line="3"]': 'c' }],
      [`- x\n\n  ${fenced('js {2}').replaceAll('\n', '\n  ')}`, { 'li mark': 'b' }],
      [`> ${fenced('js {2}').replaceAll('\n', '\n> ')}`, { 'blockquote mark': 'b' }],
      [`\`\`\`\`md\n${fenced('js {2}')}\n\`\`\`\``, { pre: fenced('js {2}') }],
      [fenced('mermaid', 'graph LR; A[One]-->B[Two]'), { 'svg.diagram text': ['One', 'Two'], 'pre, script': [] }],
      [fenced('mermaid title="T"', 'graph LR; A-->B'), { figcaption: 'T', 'figure svg text': ['A', 'B'] }],
      [fenced('mermaid', 'graph LR\nA["<script>x</script>"]-->B'), { script: [] }],
      [fenced('mermaid', 'pie\n"a": 1'), { pre: 'pie\n"a": 1' }],
    ],
    { 'content/de.md': post({ lang: 'de', body: '"Ja"' }), 'content/fr.md': post({ lang: 'fr', body: '"Oui"' }) },
  )
  assertShown(site, 'de.md', { p: '„Ja“' })
  assertShown(site, 'fr.md', { p: '«\u202fOui\u202f»' })
  assert.doesNotMatch(site.read('public/posts/case13.html'), /googleapis|@import/)
})

test('kramdown', () =>
  siteShowing('markdown: {flavor: kramdown}', [
    ['Text\n{: .a\n #b}\n\n*em*{: .c}', { 'p#b.a': 'Text', 'em.c': 'em' }],
    ['* x\n{:toc}\n\n## One\n\n### Two', { '#markdown-toc a': ['One', 'Two'], 'li li a[href="#two"]': 'Two' }],
    ['<div markdown="1">\n*a*\n</div>\n\n<div>\n\n    <b>b</b>\n\n</div>', { 'div em': 'a', 'div b': 'b', pre: [] }],
    ['[1]$$a$$', { p: '[1]$$a$$' }],
    ['Term\n: Meaning', { dt: 'Term', dd: 'Meaning' }],
    ['HTML `HTML`\n\n*[HTML]: Markup', { 'abbr[title="Markup"]': 'HTML' }],
    ['* a\n^\n* b', { ul: ['a', 'b'] }],
    ['a | b\nc | d', { td: ['a', 'b', 'c', 'd'], th: [] }],
    ['[a](https://example.net/b c)', { 'a[href="https://example.net/b%20c"]': 'a' }],
    ['See $$a_1 * b_2 * "c"$$.', { p: 'See $$a_1 * b_2 * "c"$$.' }],
    [`"a" << b >> '90s --c`, { p: '“a” «\u00a0b\u00a0» ’90s –c' }],
  ]))

test('goldmark and zola', () =>
  Promise.all([
    siteShowing('markdown: {flavor: goldmark}', [
      ['## A {#b .c}\n\n## Été & co\n\n## Été & co', { '#b.c': 'A', '[id="été--co-1"]': 'Été & co' }],
      [`"a" it's << b >> 5"`, { p: '“a” it’s « b » 5"' }],
      ['<b>a</b>> <i>b</i>', { p: 'a> b', i: 'b' }],
      [fenced('go {hl_lines=[2,"3-3"] linenos=true linenostart=7}'), { mark: ['b', 'c'], '[data-line="7"]': 'a' }],
    ]),
    siteShowing('markdown: {flavor: zola}', [
      ['## Été & co\n\n"a"', { '#ete-co': 'Été & co', p: '"a"' }],
      [fenced('rust,linenos,hl_lines=1 3,hide_lines=2'), { '.language-rust mark': ['a', 'c'], '.line': ['a', 'c'] }],
    ]),
  ]))

test('obsidian embeds nothing that is withheld, and follows what it embeds', async () => {
  const note = (text) => post({ aliases: ['Other name'], body: `## One\n\n${text} %%Secret%%\n\n## Two\n\nBlock ^id` })
  const site = await siteShowing(
    'markdown: {flavor: obsidian}\nshortcodes: hugo',
    [
      ['![[note#One]]', { '.embed p': 'First' }],
      ['![[note#^id]]', { '.embed p': 'Block' }],
      ['{{< include "deep/note.md" >}}', { p: ['First', 'Block'] }],
      ['![[cat.png|300]] ==a== `==b==`', { 'img[width="300"][src="/deep/cat.png"]': '', mark: 'a' }],
      ['[[Other name|a]] [[deep/note|b]] [[note#^id|c]]', {}],
      ['![[hidden]] ![[hidden#Part]] ![[later]] ![[drafts/idea]]', { '.embed': [] }],
      ['Self ![[case6]]', { '.embed': [] }],
      ['![[calls]]', { '.embed p': 'calls.md' }],
      ['[[note|the `code`]]', { 'a code': 'code' }],
      ['[by name](A%20(b).png)', { 'a[href="/deep/A%20%28b%29.png"]': 'by name' }],
    ],
    {
      'content/deep/note.md': note('First'),
      'content/deep/cat.png': '',
      'content/deep/A (b).png': '',
      'content/hidden.md': post({ draft: true, body: '## Part\n\nSecret' }),
      'content/later.md': post({ date: '2999-01-01', body: 'Secret' }),
      'content/drafts/idea.md': 'Secret',
      ...dated({ 'calls.md': '{{< param title >}}' }),
    },
  )
  assert.deepEqual(site.texts('posts/case4.html', 'article p > a[href="note.html"]'), ['a', 'b'])
  assert.deepEqual(site.texts('posts/case4.html', 'article a[href="note.html#id"]'), ['c'])
  for (const name of site.files('public')) assert.doesNotMatch(site.read(`public/${name}`), /Secret/, name)

  site.write({ 'content/deep/note.md': note('Changed'), 'content/calls.md': post({ draft: true, body: 'Secret' }) })
  assert.deepEqual(converted(await site.deploy()), [
    'calls.md',
    'case0.md',
    'case1.md',
    'case2.md',
    'case7.md',
    'deep/note.md',
  ])
  await site.assertNotStale()
})

test('TeX that MathJax takes is rendered, and a wrong diagram is an error at its line', async () => {
  const formulas = String.raw`
    \mbox{a_b if } x
    \hbox{a} \fbox{b} \framebox{c}
    \begin{eqnarray} a &=& b \\ c &=& d \nonumber \end{eqnarray}
    \begin{equation} a \label{x} \tag{1} \end{equation}
    \eqref{x} \ref{x}
    \newcommand{\RR}{\mathbb{R}} \RR
    \newcommand{\norm}[1]{\lVert #1 \rVert} \norm{a}
    \newcommand{\pow}[2][2]{#2^{#1}} \pow{a} \pow[3]{b}
    \DeclareMathOperator*{\argmin}{arg\,min} \argmin_x
    \require{cancel} \cancel{a}
    \pmatrix{a & b \cr c & d} \cases{a & b} \eqalign{a &= b}
    \bbox[yellow,5px]{a} \class{b}{c} \style{color:red}{d} \cssId{e}{f} \href{g}{h}
    \root 3 \of x \buildrel a \over = \unicode{x263A}
    {\rm a} {\bf b} {\cal C} {\scr D} {\mit e}
    \text{50% of a_b & c}
    \begin{align*} a &= b \\ \end{align*}
    \begin{split} a &= b \end{split}
    \begin{multline} a \\ b \end{multline}
    \begin{array}{c|c} a & b \\ \hline c & d \end{array}
    \sideset{_a}{_b}\sum \idotsint \iddots
    \Tiny a \LARGE b \hspace{1cm} \Space{1em}{1em}{0em} \Rule{1em}{1em}{0em}
    \definecolor{c}{RGB}{1,2,3} \color{red} a \textcolor{blue}{b}
    \toggle{a}{b}\endtoggle \mathtip{a}{b} \enclose{circle}{c}
    \lower1pt{a} \raise1pt{b} \moveleft1pt{c} \vcenter{d} \smash{e}
    \let\foo\alpha \foo
    \newenvironment{own}{[}{]} \begin{own} a \end{own}
    \ce{H2O} \bra{a} \ket{b} \boldsymbol{c} \Bbb{R} \emph{e}
    a \atop b \quad {a \brace b} \overparen{a} \underparen{b} \mathchoice{a}{b}{c}{d}
  `
    .trim()
    .split(/\n\s*/)
  const site = await siteWith({
    'site.yaml': `${CONFIG}math: true\nmarkdown: {diagrams: true}\n`,
    ...dated({
      ...Object.fromEntries(formulas.map((tex, i) => [`tex${i}.md`, `$$${tex}$$`])),
      'defined.md': String.raw`$\newcommand{\p}[2][2]{#2^#1}\newenvironment{own}{[}{]}$ $\begin{own}\p{a}\end{own}$`,
      'diagram.md': `${fenced('mermaid', 'graph LR; A-->B')}\n\n${fenced('mermaid', 'graph sideways')}`,
    }),
  })
  const messages = await site.failure()
  assertProblems(messages, [['content/diagram.md:10', /cannot be drawn/]])
  assert.equal(messages.match(/^.*TeX.*/gm)?.join('\n'), undefined)
})
