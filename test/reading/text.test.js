// What Markdown gives, by both parsers, where plain GFM would spoil or lose text.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { load } from './modules.js'

const { markdownToHtml, NO_PLUGINS, tidyHtml, creoleToHtml, orgToHtml, countWords } = load(
  'pipeline/convert/markdown.ts',
  'pipeline/convert/plugins.ts',
  'pipeline/convert/fragment.ts',
  'pipeline/convert/creole.ts',
  'pipeline/convert/org/blocks.ts',
  'base/text/count-words.ts',
)

/** Links that show their address become `‹address›`, and formulas `⟦text⟧` or, inline, `⟨text⟩`. */
const brief = (html) =>
  html
    .replace(/<a href="([^"]*)">([^<]*)<\/a>/g, (whole, href, text) =>
      decodeURI(href).endsWith(text) ? `‹${text}›` : whole,
    )
    .replace(/<math( display)?.*?<\/math>/gs, (math, isBlock) =>
      (isBlock ? '⟦$⟧' : '⟨$⟩').replace('$', math.replace(/<[^>]*>/g, '')),
    )
    .replace(/<\/?t(?:able|head|body|r)>/g, '')
    .replace(/(?<=[>⟧])\n+(?=[<⟦])|^\n+|\n+$/g, '')
    .replace(/^<p>((?:(?!<p>)[^])*)<\/p>$/, '$1')

/** A row with no result must come out as it was typed. */
async function assertGives(rows, options) {
  for (const usesReferenceParser of [false, true]) {
    const results = []
    for (const [markdown] of rows) {
      results.push([
        markdown,
        brief(await markdownToHtml(markdown, { plugins: NO_PLUGINS, usesReferenceParser, ...options })),
      ])
    }
    assert.deepEqual(
      results,
      rows.map(([markdown, html = markdown]) => [markdown, html]),
    )
  }
}

test('a bare address ends with its cell', () =>
  assertGives([
    ['|a|b|\n|-|-|\n|https://e.org/x|y|', '<th>a</th><th>b</th><td>‹https://e.org/x›</td><td>y</td>'],
    ['a|b\n-|-\nwww.e.org|*y*\n\n<hr>', '<th>a</th><th>b</th><td>‹www.e.org›</td><td><em>y</em></td><hr>'],
    ['|https://e.org|b|\n|-|-|', '<th>‹https://e.org›</th><th>b</th>'],
    ['| a | b |\n|-|-|\n| x | HTTP://e.org/x.|', '<th>a</th><th>b</th><td>x</td><td>‹HTTP://e.org/x›.</td>'],
    ['|a|b|\n|-|-|\n|*www.e.org*|y|', '<th>a</th><th>b</th><td><em>‹www.e.org›</em></td><td>y</td>'],
    ['https://e.org/a|b', '‹https://e.org/a|b›'],
  ]))

test('a bare address ends at punctuation that no space follows', async () => {
  await assertGives([
    ['见https://example.org/a，然后**好**', '见‹https://example.org/a›，然后<strong>好</strong>'],
    [
      '（https://e.org/a）。https://e.org、https://e.org/b?c=1！',
      '（‹https://e.org/a›）。‹https://e.org›、‹https://e.org/b?c=1›！',
    ],
    ['「https://ja.wikipedia.org/wiki/ジョン・レノン」を', '「‹https://ja.wikipedia.org/wiki/ジョン・レノン›」を'],
    ['**https://e.org/a**。“https://e.org/b.”', '<strong>‹https://e.org/a›</strong>。“‹https://e.org/b›.”'],
    ['https://example.orgです https://example.org에서', '‹https://example.org›です ‹https://example.org›에서'],
    ['www.e.org/a：x [https://e.org/b，y', '‹www.e.org/a›：x [‹https://e.org/b›，y'],
    ['https://e.org/a، https://e.org/b…', '‹https://e.org/a›، ‹https://e.org/b›…'],
    ['<https://e.org/a，b> [https://e.org/c，d](https://e.org/c，d)', '‹https://e.org/a，b› ‹https://e.org/c，d›'],
    ['`https://e.org/a，b`', '<code>https://e.org/a，b</code>'],
  ])
  for (const convert of [creoleToHtml, orgToHtml]) {
    assert.equal(brief(convert('见https://e.org/a，然后').trim()), '见‹https://e.org/a›，然后')
  }
})

test('emphasis opens and closes between CJK text and punctuation', () =>
  assertGives([
    ['**「重要」**です', '<strong>「重要」</strong>です'],
    ['**「一」**と**「二」**', '<strong>「一」</strong>と<strong>「二」</strong>'],
    ['这是*重点。*然后~~（删）~~了', '这是<em>重点。</em>然后<del>（删）</del>了'],
    ['**스크립트(script)**는', '<strong>스크립트(script)</strong>는'],
    ['**注意：**Git 和**`code`**是', '<strong>注意：</strong>Git 和<strong><code>code</code></strong>是'],
    ['𠮷***(a)***𠮷', '𠮷<em><strong>(a)</strong></em>𠮷'],
    ['**(a)**b 日本'],
  ]))

test('single tildes strike through only whole words', () =>
  assertGives([
    ['3~5 days or 7~9'],
    ['10%~20%和30%~40%，好~谢谢~'],
    ['H~2~O, ~5 or 7~9, (~5) and (~$6), (~/a)'],
    ['「1」~「3」と「4」~「6」'],
    ['3~5 **or 7~9**', '3~5 <strong>or 7~9</strong>'],
    ['~gone~, a~~b~~c and ~3~5 days~', '<del>gone</del>, a<del>b</del>c and <del>3~5 days</del>'],
  ]))

test('a wrapped line of Chinese or Japanese gets no space', async () => {
  await assertGives([
    ['日本語の\n文章です。\nNext 𠮷\n𠮷', '日本語の文章です。Next 𠮷𠮷'],
    ['这是\n**重点**\n“引文”\n[链](a)', '这是<strong>重点</strong>“引文”<a href="a">链</a>'],
    ['- 一\n  二\n- 三', '<ul><li>一二</li><li>三</li></ul>'],
    ['中文\nLatin\n中文 한국어\n문장 ไทย\nไทย'],
    ['一  \n二', '一<br>\n二'],
    ['```\n一\n二\n```', '<pre><code>一\n二\n</code></pre>'],
    ['<div class="mermaid">一\n二</div>'],
  ])
  assert.equal(await tidyHtml('<p title="一\n二">三\n  四</p>'), '<p title="一\n二">三四</p>')
})

test('an element that is not closed does not take the text after it', async () => {
  await assertGives([
    ['<iframe src="x" />\n\n*a*', '<iframe src="x"></iframe><p><em>a</em></p>'],
    [
      '<iframe src="x">\n\na\n\n<iframe src="y">b</iframe>',
      '<iframe src="x"></iframe><p>a</p><iframe src="y">b</iframe>',
    ],
    [
      '<script src="x" />\n\n*a*\n\n<script>b()</script>',
      '<script src="x"></script><p><em>a</em></p><script>b()</script>',
    ],
    ['<script src="x">\n\n*a*', '<script src="x"></script><p><em>a</em></p>'],
    ['<textarea rows="2"/>\n\n*a*', '<textarea rows="2"></textarea><p><em>a</em></p>'],
    [
      'a <video src="x"/> b <a id="c"/> `</video>`',
      'a <video src="x"></video> b <a id="c"></a> <code>&lt;/video></code>',
    ],
    ['a <audio controls><source src="x"> b', 'a <audio controls><source src="x"></audio> b'],
    ['<details/>\n\na\n\n<pre id="b" />\n\n*c*', '<details></details><p>a</p><pre id="b"></pre><p><em>c</em></p>'],
    ['The <title> and <script> tags', 'The &lt;title> and &lt;script> tags'],
    ['<style> is a tag.\n\n*a*', '<p>&lt;style> is a tag.</p><p><em>a</em></p>'],
    ['a <video src="x" />old</video>', 'a <video src="x">old</video>'],
    ['a <svg><g><g id="b"/><path d="c"/></g></svg>', 'a <svg><g><g id="b"></g><path d="c"></path></g></svg>'],
    ['<script>\nwrite("<script src=a><\\/script><b id=c />")\n</script>'],
  ])
  assert.equal(await tidyHtml('<a href=/x/>y</a><div/>z</div>'), '<a href="/x/">y</a><div>z</div>')
  assert.equal(
    await tidyHtml('<script src="x"/><p>a</p><IFRAME src="y"><p>b</p><script>c</script>'),
    '<script src="x"></script><p>a</p><iframe src="y"></iframe><p>b</p><script>c</script>',
  )
})

test('a displayed formula may have TeX on the lines of its dollar signs', async () => {
  await assertGives(
    [
      ['$$a\n+ b\n= c$$\n\nafter', '⟦a+b=c⟧<p>after</p>'],
      ['$$ a\nb\n$$\n\n$$\nc\nd $$\n\n$$\ne\n$$', '⟦ab⟧⟦cd⟧⟦e⟧'],
      ['$$\\begin{aligned}a\\\\\n  b\\end{aligned}$$ so *c*', '⟦ab⟧<p>so <em>c</em></p>'],
      ['Let $$a\nb\n$$\nthen $c$', '<p>Let</p>⟦ab⟧<p>then ⟨c⟩</p>'],
      ['> $$a\n> b$$\n\n- $$c\n  d$$\n- e', '<blockquote>⟦ab⟧</blockquote><ul><li>⟦cd⟧</li><li>e</li></ul>'],
      ['$$a\n\n    b$$\n\nafter', '⟦ab⟧<p>after</p>'],
      ['```\n$$a\n```\n\n`$$` $$b$$', '<pre><code>$$a\n</code></pre><p><code>$$</code> ⟦b⟧</p>'],
      ['$$a\n\nb\n$$\n\nafter', '⟦ab⟧<p>after</p>'],
      ['$$ is cheap\n\n$$\na\n$$', '<p>$$ is cheap</p>⟦a⟧'],
      ['It costs $$\n$$\na\n$$', '<p>It costs $$</p>⟦a⟧'],
    ],
    { math: true },
  )
  const options = { plugins: NO_PLUGINS, usesReferenceParser: false, math: true }
  await assert.rejects(markdownToHtml('$$a\nb$$\n\n$\\nosuch$', options), { line: 4 })
})

test('words are counted in scripts that have no spaces', () => {
  assert.equal(countWords("It's 3.5 well-known words — see?"), 5)
  assert.equal(countWords('한국어 문장 입니다'), 3)
  assert.equal(countWords('私は学生です。Rustとコンピューター'), 7)
  assert.equal(countWords('我们喜欢音乐。'), 3)
  assert.equal(countWords('ฉันรักแมว'), 3)
  const long = countWords('ฉันรักแมว'.repeat(20_000))
  assert.ok(long >= 60_000 && long < 61_000, String(long))
})
