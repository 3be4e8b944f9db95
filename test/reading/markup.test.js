import assert from 'node:assert/strict'
import { test } from 'node:test'
import { load } from './modules.js'

const { creoleToHtml, orgToHtml } = load('pipeline/convert/creole.ts', 'pipeline/convert/org/blocks.ts')

function check(convert, cases) {
  for (const [text, html] of cases) assert.equal(convert(text).replace(/(?<=>)\n|\n(?=<)/g, ''), html, text)
}

test('Creole 1.0', () =>
  check(creoleToHtml, [
    ['**a //b** c// <&>', '<p><strong>a <em>b</em></strong><em> c</em> &lt;&amp;&gt;</p>'],
    ['//open\nstill\n\nnot', '<p><em>open\nstill</em></p><p>not</p>'],
    ['== A ==\n=== B', '<h2>A</h2><h3>B</h3>'],
    [
      'See http://a.org/b//c. ~http://a.org ~** a~ b',
      '<p>See <a href="http://a.org/b//c">http://a.org/b//c</a>. http://a.org ** a~ b</p>',
    ],
    [
      '[[http://a.org/?a&amp;b | **x**]] [[My post]]',
      '<p><a href="http://a.org/?a&amp;b"><strong>x</strong></a> <a data-wiki="My post">My post</a></p>',
    ],
    ['[[b.mime|{{a.png|A "b"}}]]\\\\x', '<p><a href="b.mime"><img src="a.png" alt="A &quot;b&quot;"></a><br>x</p>'],
    [
      '* a\nmore\n** b\n## c\n* d\n# e',
      '<ul><li>a\nmore<ul><li>b</li></ul><ol><li>c</li></ol></li><li>d</li></ul><ol><li>e</li></ol>',
    ],
    ['**bold** first', '<p><strong>bold</strong> first</p>'],
    [
      '|=a|=b\n|[[x|y]]|**c|\n----',
      '<table><tr><th>a</th><th>b</th></tr><tr><td><a data-wiki="x">y</a></td><td><strong>c</strong></td></tr></table><hr>',
    ],
    ['{{{\n**a** <\n }}}\n}}}\n{{{//{b}}}}', '<pre><code>**a** &lt;\n}}}</code></pre><p><code>//{b}</code></p>'],
    ['[[open {{open', '<p>[[open {{open</p>'],
  ]))

test('Org', () =>
  check(orgToHtml, [
    [
      '*a /b/* =*c*= +d+ a_b_c 1*2*3 <',
      '<p><strong>a <em>b</em></strong> <code>*c*</code> <del>d</del> a_b_c 1*2*3 &lt;</p>',
    ],
    ['* TODO [#A] H :t:\n:PROPERTIES:\n:CUSTOM_ID: x\n:END:\n[[*H]]', '<h2 id="x">H</h2><p><a href="#x">H</a></p>'],
    [
      'a\n#+OPTIONS: toc:nil\n# note\n#+begin_comment\nx\n#+end_comment\n* COMMENT b\n** c\n* d :noexport:\ne\n* f',
      '<p>a</p><h2>f</h2>',
    ],
    [
      '[[file:b.org::*The Part][b]] [[Other post]]',
      '<p><a href="./b.org#the-part">b</a> <a data-wiki="Other post">Other post</a></p>',
    ],
    [
      '#+BEGIN_SRC sh :x y\n  a <\n  ,* b\n  #+title: c\n#+END_SRC',
      '<pre><code class="language-sh">a &lt;\n* b\n#+title: c</code></pre>',
    ],
    [
      '#+begin_export html\n<hr>\n#+end_export\n#+begin_export latex\nx\n#+end_export\n@@html:<br>@@',
      '<hr><p><br></p>',
    ],
    ['#+begin_quote\n- a\n#+end_quote\n: b', '<blockquote><ul><li>a</li></ul></blockquote><pre><code>b</code></pre>'],
    [
      '#+caption: C\n#+attr_html: :alt A b\n[[./a.png]]',
      '<figure><img src="./a.png" alt="A b"><figcaption>C</figcaption></figure>',
    ],
    [
      '#+CAPTION: C\n| a |\n|---|\n| <r> |\n| *b* |',
      '<table><caption>C</caption><thead><tr><th scope="col">a</th></tr></thead><tbody><tr><td><strong>b</strong></td></tr></tbody></table>',
    ],
    [
      '- a\n\n  b\n  1. c\n- [X] d\n\n\n- t :: e',
      '<ul><li><p>a</p><p>b</p><ol><li>c</li></ol></li><li><input type="checkbox" disabled checked> d</li></ul><dl><dt>t</dt><dd>e</dd></dl>',
    ],
    ['$a *b* c$ \\alpha x^{2}', '<p>$a *b* c$ α x<sup>2</sup></p>'],
  ]))

test('Org numbers footnotes as they are cited, and lists them last', () => {
  const html = orgToHtml('a[fn:z] b[fn::inline] c[fn:z]\n* Footnotes\n[fn:unused] never\n[fn:z] Last\nline.')
  assert.deepEqual(html.match(/(?<=data-footnote-ref>)\d/g), ['1', '2', '1'])
  assert.deepEqual(html.match(/(?<=<li id="user-content-fn-\d"><p>)[^<]*/g), ['Last\nline. ', 'inline '])
  assert.doesNotMatch(html, /never|<h2/)
})
