import assert from 'node:assert/strict'
import { chmodSync, symlinkSync } from 'node:fs'
import { describe, test } from 'node:test'
import { filesIn, pageOf } from '../extending/examples.js'
import { Project } from '../helpers/project.js'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import { bodyOf } from '../reading/converted.js'
import { assertProblems, assertShown, converted, dated } from './support.js'

const NOTE = '<aside class="{{ args.kind }}">{{ inner }}</aside>\n'
const HOSTILE = '"><script>x</script>{{ site.title }}*a*'

describe('in the syntax of Hugo', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}shortcodes: hugo\ngemini: true\nsearch: true\nparams: {list: summaries, mood: calm}\n`,
    ...filesIn(pageOf('shortcodes.md')),
    'templates/shortcodes/say.liquid': '<b title="{{ args[0] }}">{{ args[0] }}</b>\n',
    'templates/shortcodes/boss.liquid': '<i>{{ site.data.team.boss }} of {{ post.title }}</i>\n',
    'templates/shortcodes/framed.liquid': "{% render 'frame' %}",
    'templates/frame.liquid': '<u>one</u>',
    'dofiles/upper.shortcode': '#!/bin/sh\nprintf "<samp>%s " "$1"; tr a-z A-Z; echo "</samp>"\n',
    'data/team.yaml': 'boss: Ada\n',
    'data/other.yaml': 'a: 1\n',
    'code/a.py': 'one = 1\ntwo = "<2>"\nthree = 3\n',
    'code/part.md': '---\nx: 1\n---\n*Part* {{< say inside >}}\n',
    'static/cat.png': '',
    ...dated({
      'nested.md': '{{% note kind="tip" %}}\n*Outer* {{< say deep >}}\n{{% /note %}}\n\n{{< note >}}*raw*{{< /note >}}',
      'summary.md': 'Before {{< say zebra >}} after.\n\nMore.',
      'defined.md': '{{% note %}}[a][The Site]{{% /note %}}\n\n[the site]: https://example.net/',
      'shown.md': '`{{</* note a="b" */>}}` and {{ x }}',
      'hostile.md': `{{< say \`${HOSTILE}\` >}}\n\n{{< figure src="/cat.png" title=\`${HOSTILE}\` caption="<script>y</script>" link="java\tscript:x" >}}`,
      'heading.md': '## On {{< say Cats >}}\n\n{{% note %}}\nText[^1]\n{{% /note %}}\n\n[^1]: Foot',
      'fenced.md': '```yaml\nmood: {{< param mood >}}\n```\n\n```sh\necho {{< param mood >}}\n```',
      'program.md': '{{< upper a="$(b) c" >}}quiet{{< /upper >}}',
      'data.md': '{{< boss >}}',
      'framed.md': '{{< framed >}}',
      'plain.md': 'Nothing.',
      'code.md': '{{< include "code/a.py" lines="2-3" linenos=true >}}',
      'part.md': '{{< include "code/part.md" >}}',
      'built-in.md': [
        '{{< figure src="/cat.png" caption="A *cat*" >}}',
        '{{< highlight go "hl_lines=2" >}}  \na := 1\nb := 2\n{{< /highlight >}}',
        '[x]({{< ref "plain.md#top" >}}) [y]({{< relref "data" >}}) {{< param mood >}}',
        '{{< details summary="More" open=true >}}\n**Bold**\n{{< /details >}}',
        '{{< youtube id="abc" start=5 >}}\n\n{{< vimeo 12 >}}',
      ].join('\n\n'),
      'page.html': '<p>{{< say html >}}</p>',
      'text.txt': 'a {{< say text >}} <c>',
      'table.tsv': 'h\ti\n{{< say tsv >}}\t2',
    }),
    'content/org.org': '#+title: Org\n\n{{< say org >}} {{% note %}}/it/{{% /note %}}\n',
    'content/creole.mime':
      'Title: C\nContent-Type: text/creole\n\n{{< say creole >}} {{% note %}}//it//{{% /note %}}\n',
    'content/verse.mime': 'Title: V\nContent-Type: text/prose\n\n{{< say verse >}}\n',
  })
  chmodSync(site.path('dofiles/upper.shortcode'), 0o755)
  await site.deploy()

  test('they nest, and only % converts what it holds', () => {
    assertShown(site, 'nested.md', { 'aside.tip > p > em': 'Outer', 'aside.tip b': 'deep', 'aside:not(.tip)': '*raw*' })
    assertShown(site, 'defined.md', { 'aside a[href="https://example.net/"]': 'a' })
    assertShown(site, 'tip.md', { 'aside.tip em': 'often' })
    assertShown(site, 'shown.md', { p: '{{< note a="b" >}} and {{ x }}' })
    assertShown(site, 'heading.md', { 'h2#on-cats': 'On Cats', 'aside sup': '1' })
    assertShown(site, 'fenced.md', { pre: ['mood: calm', 'echo calm'] })
  })

  test('they work in every text format', () => {
    const words = { 'page.html': 'html', 'text.txt': 'text', 'table.tsv': 'tsv', 'verse.mime': 'verse' }
    for (const [source, b] of Object.entries(words)) assertShown(site, source, { b })
    assertShown(site, 'org.org', { b: 'org', 'aside em, aside i': 'it' })
    assertShown(site, 'creole.mime', { b: 'creole', 'aside em': 'it' })
  })

  test('they reach summaries, feeds, search and gemtext', async () => {
    for (const name of ['index.html', 'feed.atom', 'feed.rss', 'feed.json', 'posts/summary.gmi']) {
      assert.match(site.read(`public/${name}`), /Before .*zebra.* after/, name)
      assert.doesNotMatch(site.read(`public/${name}`), /shortcode\d|say zebra/, name)
    }
    const { stdout } = await site.ok(['sh', '-c', 'cat public/pagefind/fragment/* | gzip -d'])
    assert.match(stdout, /Before zebra after/)
  })

  test('arguments stay text', () => {
    assertShown(site, 'hostile.md', { b: HOSTILE, h4: HOSTILE, script: [], '[href]': [] })
    assert.equal(bodyOf(site, 'hostile.md').querySelector('b').getAttribute('title'), HOSTILE)
    assertShown(site, 'program.md', { samp: 'a=$(b) c QUIET' })
  })

  test('the built-in ones', () => {
    assertShown(site, 'built-in.md', { 'figcaption em': 'cat', 'pre mark': 'b := 2', 'details[open] strong': 'Bold' })
    const page = site.page('posts/built-in.html')
    const all = (selector, name) => [...page.querySelectorAll(selector)].map((each) => each.getAttribute(name))
    assert.deepEqual(all('iframe', 'src'), [
      'https://www.youtube-nocookie.com/embed/abc?start=5',
      'https://player.vimeo.com/video/12?dnt=1',
    ])
    for (const link of ['plain.html#top', 'data.html']) assert.ok(all('article a', 'href').includes(link), link)
    assertShown(site, 'code.md', { '[data-line="2"]': 'two = "<2>"', '.line': ['two = "<2>"', 'three = 3'] })
    assertShown(site, 'part.md', { p: 'Part inside' })
  })

  test('a post is converted again only for the shortcodes, data and files that it used', async () => {
    site.write({
      'data/other.yaml': 'a: 2\n',
      'templates/shortcodes/unused.liquid': 'x',
      'content/new.md': post({ date: '2019-01-01' }),
    })
    assert.deepEqual(converted(await site.deploy()), ['new.md'])
    site.write({
      'data/team.yaml': 'boss: Grace\n',
      'code/a.py': 'a\nb\nc\n',
      'templates/frame.liquid': '<u>two</u>',
      'templates/shortcodes/vimeo.liquid': '<p>Mine</p>',
      'dofiles/upper.shortcode': '#!/bin/sh\necho other\n',
    })
    assert.deepEqual(converted(await site.deploy()), ['built-in.md', 'code.md', 'data.md', 'framed.md', 'program.md'])
    await site.assertNotStale()
  })
})

test('a mistake is an error at its line of the post, and nothing withheld or outside is included', async () => {
  const outside = new Project({ 'secret.txt': 'Secret' })
  const withheld = /is withheld/
  const including = (file) => `{{< include "${file}" >}}`
  const cases = {
    unknown: ['{{< nope >}}', /add templates\/shortcodes\/nope\.liquid/],
    unclosed: ['{{< note a="b >}}', /not closed/],
    stray: ['{{< /note >}}', /not open/],
    broken: ['{{< broken >}}', /templates\/shortcodes\/broken\.liquid:2/],
    endless: ['{{< endless >}}', /include/],
    loop: [including('code/loop.md'), /over 20 deep/],
    deep: ['{{< note >}}'.repeat(60) + '{{< /note >}}'.repeat(60), /over 50 deep/],
    program: ['{{< fails >}}', /fails\.shortcode failed/],
    ref: ['{{< ref "nowhere.md" >}}', /no post or file/],
    lines: ['{{< include "code/loop.md" lines="7" >}}', /within 1-1/],
    formula: ['$\\nonsense$ {{< param title >}}', /not valid TeX/],
    inner: ['{{% note %}}$\\nonsense${{% /note %}}', /not valid TeX/],
    above: [including('../../secret.txt'), /outside the site/],
    link: [including('code/link.txt'), /outside the site/],
    filter: ['{{< reads "hidden.md" >}}', withheld],
    draft: [including('hidden.md'), withheld],
    alias: [including('code/alias.txt'), withheld],
    folder: [including('drafts/a.py'), withheld],
    future: [including('later.md'), withheld],
    bundle: [including('trip/a.py'), withheld],
    copy: [including('hidden.md.save'), withheld],
    backup: [including('hidden.md~'), withheld],
    git: [including('/.git/config'), withheld],
    dot: [including('/.env'), withheld],
    stage: [including('/build/.site/config'), withheld],
  }
  const site = await siteWith({
    'site.yaml': `${CONFIG}shortcodes: hugo\nmath: true\n`,
    'templates/shortcodes/note.liquid': NOTE,
    'templates/shortcodes/broken.liquid': 'a\n{{ 1 | nofilter }}',
    'templates/shortcodes/endless.liquid': "{% render 'shortcodes/endless' %}",
    'templates/shortcodes/reads.liquid': '{{ args[0] | read_file }}',
    'dofiles/fails.shortcode': '#!/bin/sh\necho it went wrong >&2; exit 1\n',
    'code/loop.md': including('loop.md'),
    '.env': 'Secret',
    'content/hidden.md': post({ draft: true }),
    'content/hidden.md.save': 'Secret',
    'content/hidden.md~': post({ draft: true }),
    'content/drafts/a.py': 'Secret',
    'content/later.md': post({ date: '2999-01-01' }),
    'content/trip/index.md': post({ draft: true }),
    'content/trip/a.py': 'Secret',
    ...Object.fromEntries(
      Object.entries(cases).map(([name, [text]]) => [
        `content/${name}.md`,
        post({ title: name, body: `{{< note >}}\na\n{{< /note >}}\n\n${text}` }),
      ]),
    ),
  })
  chmodSync(site.path('dofiles/fails.shortcode'), 0o755)
  symlinkSync(outside.path('secret.txt'), site.path('code/link.txt'))
  symlinkSync('../content/hidden.md', site.path('code/alias.txt'))
  assertProblems(
    await site.failure(),
    Object.entries(cases).map(([name, [, pattern]]) => [`content/${name}.md:9`, pattern]),
  )
})

test('the syntax of Zola, of Hexo and of Jekyll', async () => {
  const files = {
    'templates/shortcodes/note.liquid': NOTE,
    'templates/shortcodes/say.liquid': '<b>{{ args.word }}</b>',
  }
  const [zola, tags, liquid] = await Promise.all([
    builtSite({
      ...files,
      'site.yaml': `${CONFIG}shortcodes: zola\n`,
      ...dated({ 'a.md': '{% note(kind="tip") %}\n*In* {{ say(word="<hi>") }}\n{% end %}\n\n{{/* say() */}} {{ x }}' }),
    }),
    builtSite({
      ...files,
      'site.yaml': `${CONFIG}shortcodes: tags\n`,
      ...dated({
        'a.md':
          '{% note kind=tip %}\n*In* {% say word="<hi>" %}\n{% endnote %}\n\n{% raw %}{{ say() }}{% endraw %} {{ x }}',
        'b.md': '`{% say %}`\n\n```\n{% if %}\n```',
      }),
    }),
    builtSite({
      ...files,
      'site.yaml': 'title: T\nurl: https://example.org/blog/\nshortcodes: liquid\n',
      '_includes/hi.html': '<b>{{ include.who }}</b>',
      'data/team.yaml': 'boss: Ada\n',
      'content/2020-01-01-old.md': post(),
      'content/part.inc': 'beside',
      ...dated({
        'a.md': [
          '{% assign who = site.data.team.boss | upcase %}{% include hi.html who=who %}',
          '<i>{{ page.title }} {{ site.url }} {{ site.baseurl }} {% include_relative part.inc %} {% raw %}{{ x }}{% endraw %}</i>',
          '[a]({{ site.baseurl }}{% post_url 2020-01-01-old %}) [b]({% link 2020-01-01-old.md %})',
          '{% highlight ruby linenos %}\nputs 1\n{% endhighlight %}',
          '<u>{{ "A b" | slugify }} {{ page.date | date_to_string }}</u>',
        ].join('\n\n'),
      }),
    }),
  ])
  for (const site of [zola, tags]) {
    assertShown(site, 'a.md', { '.tip em': 'In', '.tip b': '<hi>', 'aside + p': '{{ say() }} {{ x }}' })
  }
  assertShown(tags, 'b.md', { code: ['{% say %}', '{% if %}'] })
  assertShown(liquid, 'a.md', {
    b: 'ADA',
    i: 'a.md https://example.org /blog beside {{ x }}',
    '[data-line="1"]': 'puts 1',
    u: 'a-b 01 Jan 2020',
  })
  assert.deepEqual(liquid.texts('posts/a.html', 'article p > a[href="old.html"]'), ['a', 'b'])
})

test('included lines keep the numbers that they have in their file', async () => {
  const site = await siteWith({
    'site.yaml': 'shortcodes: hugo\n',
    'content/a.md': '{{< include "a.py" lines="2-3,5-" linenos=true >}}',
    'content/a.py': 'one\ntwo\nthree\nfour\nfive\nsix\n',
  })
  await site.redo('all')
  const lines = [...site.page('posts/a.html').querySelectorAll('[data-line]')]
  assert.deepEqual(
    lines.map((line) => `${line.getAttribute('data-line')} ${line.textContent}`),
    ['2 two', '3 three', '5 five', '6 six'],
  )
})
