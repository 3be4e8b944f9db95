import assert from 'node:assert/strict'
import { test } from 'node:test'
import { idsIn, moveIn, oldBlog, textOf, yamlPost } from './blogs.js'

const assertFiles = (site, files) =>
  assert.deepEqual(
    files.filter((file) => !site.has(`public/${file}`)),
    [],
  )

test('Jekyll: URLs, what is a post, Liquid, a feed template and bylines come along, and nothing is changed', async () => {
  const site = await oldBlog({
    '_config.yml':
      'title: J\nurl: https://old.example\nbaseurl: /b\ntimezone: America/New_York\nexclude: [notes]\ncollections: {docs: {output: true}}\nmotto: Onward\n',
    'tech/_posts/2020-01-02-Hello-World.md': yamlPost(
      'title: Hello\ncategories: [Web Dev]\nurl: /ignored/',
      '{{ site.motto }}, {% include sign.html who="me" %} {{ site.data.me.name }} in {{ page.categories | last }} ![a]({{ site.baseurl }}/static/a%20b.png)',
    ),
    '_posts/2020-01-03-late.md': yamlPost(
      'title: Late\ndate: 2020-01-03 01:00:00 +0000\nupdated: soon',
      'See [it]({{ site.baseurl }}{% post_url 2020-01-02-Hello-World %}). {% chart x %}kept{% endchart %}',
    ),
    '_posts/undated.md': yamlPost('title: No post'),
    '_includes/sign.html': 'by {{ include.who }}',
    '_data/me.yml': 'name: Ada',
    '_docs/intro.md': yamlPost('title: Intro'),
    '_hidden/x.md': yamlPost('title: Hidden'),
    '_site/old.html': yamlPost('title: Built'),
    'notes/n.md': yamlPost('title: Excluded'),
    'static/a%20b.png': 'picture',
    'README.md': '# Readme',
    'about.md': yamlPost('title: About'),
    'gone.md': yamlPost('redirect_to: https://elsewhere.example/', ''),
    'index.html': yamlPost('layout: default', '{% for post in site.posts %}{% endfor %}'),
    'atom.xml': yamlPost(
      'layout: null',
      '<feed>{% for p in site.posts limit: 5 %}<entry><title>{{ p.title }}</title><id>tag:old{{ p.id }}</id></entry>{% endfor %}</feed>',
    ),
  })
  const dry = await site.ok(['redopress', 'import', '--dry-run'])
  assert.match(dry.stdout, /flavor: kramdown/)
  assert.equal(await site.git('status', '--porcelain', '--ignored'), '')

  const report = await moveIn(site)
  assert.equal(await site.git('diff', '--name-only'), '')
  assert.match(report, /2 posts and 2 pages/)
  assert.match(report, /_posts\/2020-01-03-late\.md:4: .*"updated" is only data/)
  assert.match(report, /_posts\/2020-01-03-late\.md:6: the shortcode "chart" was not translated/)
  const hello = 'tech/web dev/2020/01/02/Hello-World.html'
  assertFiles(site, [hello, '2020/01/02/late.html', 'docs/intro.html', 'about.html', 'gone.html', 'static/a b.png'])
  assert.deepEqual(
    Object.keys(site.stamps('public')).filter((file) => /readme|undated|hidden|notes|old\.|yaml|ignored/i.test(file)),
    [],
  )
  assert.match(textOf(site, hello), /Onward, by me Ada in Web Dev/)
  assert.doesNotMatch(textOf(site, hello), /Updated|Test/)
  assert.match(
    site.read('public/2020/01/02/late.html'),
    /href="[./]*tech\/web%20dev\/2020\/01\/02\/Hello-World.html">it<\/a>\. kept/,
  )
  assert.deepEqual(idsIn(site, 'atom.xml'), [
    'tag:old/2020/01/02/late',
    'tag:old/tech/web%20dev/2020/01/02/Hello-World',
  ])

  await site.git('mv', '_posts/2020-01-03-late.md', '_posts/2020-01-03-renamed.md')
  await site.commit({ '_posts/2021-01-01-new.md': yamlPost('title: New') })
  await site.ok(['redo'])
  await site.ok(['sh', '-ec', 'redopress new Later && redopress publish later'])
  assert.ok(site.has('_posts/later.md') || site.has('tech/_posts/later.md'))
  const [fresh, renamed] = idsIn(site, 'atom.xml')
  assert.match(fresh, /^urn:uuid:/)
  assert.equal(renamed, 'tag:old/2020/01/02/late')

  site.write({ 'imported.yaml': 'format: 2\n' })
  assert.match((await site.run(['redo'])).stderr, /^imported\.yaml:1: this release reads format 1/m)
})

test('Hugo: patterns, bundles, languages, aliases, feeds and shortcodes come along', async () => {
  const site = await oldBlog({
    'config/_default/hugo.toml':
      'baseURL = "https://old.example/"\ntitle = "H"\ntheme = "t"\n[permalinks]\nposts = "/:year/:month/:day/:title/"\n[languages.en]\n[languages.fr]\n',
    'config/_default/params.yaml': 'Shop: https://shop.example',
    'content/posts/a/index.md': yamlPost(
      'title: A Day, Out\ndate: 2020-01-02T23:30:00-08:00\ntags: [C++]\naliases: [was]',
      '{{< box "<b>" kind="x" >}}*in*{{< /box >}} {{< pic src="cat.png" caption="A cat" >}} <u>raw</u>',
    ),
    'content/posts/a/index.fr.md': yamlPost('title: Un jour\ndate: 2020-01-02'),
    'content/posts/a/notes.md': 'A resource.',
    'content/posts/a/Cat.png': 'picture',
    'content/posts/gone.md': yamlPost('title: Gone\ndate: 2019-01-01\nexpiryDate: 2019-02-01'),
    'content/notes/007-Bond.md': yamlPost('title: Bond\ndate: 2018-01-01\npermalink: /ignored/'),
    'content/posts/wip.md': yamlPost('title: Wip\ndraft: true'),
    'content/work/tool.md': yamlPost('title: Tool'),
    'content/About.md': yamlPost('title: About'),
    'themes/t/layouts/shortcodes/box.html':
      '{{ $k := .Get "kind" | default "note" }}<div class="{{ $k }}">{{ with .Get 0 }}{{ . }}{{ else }}none{{ end }} {{ if and (eq $k "x") (not (.Get "no")) }}{{ printf "%s/%s" .Site.Params.shop $k }}{{ end }} {{ .Inner | markdownify }}{{ $w := "outer" }}{{ partial "end" (dict "w" "!") }}{{ range $name, $n := dict "b" -1234.5 "a" 2 }}[{{ $name }} {{ printf "%+05.0f" $n }} {{ lang.FormatNumber 1 $n }}]{{ end }}{{ (.Page.Date.AddDate 0 -2 0).Format "Jan 2006" }} {{ replaceRE "(?i)^O(.)" "${1}" $w | strings.TrimRight "r" }}</div>',
    'themes/t/layouts/partials/end.html': '{{- $w := .w -}}{{ $w }}',
    'layouts/shortcodes/pic.html': '{{ (.Page.Resources.GetMatch (.Get "src")).Width }}',
  })
  const report = await moveIn(site)
  assert.match(report, /layouts\/shortcodes\/pic\.html:1: .*it uses "\.Width"/)
  assert.doesNotMatch(site.read('site.yaml'), /wip/)
  const day = '2020/01/02/a-day-out/'
  assertFiles(site, [
    `${day}Cat.png`,
    '2020/01/02/was/index.html',
    'fr/2020/01/02/un-jour/index.html',
    'notes/007-bond/index.html',
    'about/index.html',
    'work/tool/index.html',
    'work/index.html',
    'work/index.xml',
    'tags/c++/index.html',
    'tags/c++/index.xml',
    'posts/index.xml',
    'fr/index.xml',
  ])
  assert.deepEqual(
    Object.keys(site.stamps('public')).filter((file) => /gone|ignored|a\/notes/.test(file)),
    [],
  )
  assert.match(
    textOf(site, `${day}index.html`),
    /<b> https:\/\/shop\.example\/x in!\[a \+0002 2\.0\]\[b -1235 -1,234\.5\]Nov 2019 ute ?A cat raw/,
  )
  assert.match(site.read(`public/${day}index.html`), /<img src="Cat\.png"/)
  assert.doesNotMatch(site.read(`public/${day}index.html`), /<u>/)
  assert.deepEqual(idsIn(site, 'index.xml'), [`https://old.example/${day}`, 'https://old.example/notes/007-bond/'])
})

test('Zola, Hexo, Pelican, Eleventy and Quartz each keep their URLs, feed ids and syntax', async () => {
  const blogs = [
    {
      files: {
        'config.toml': 'base_url = "https://old.example"\ngenerate_feeds = true\n',
        'content/blog/2020-01-02-Café_crème.md': '+++\ntitle = "C"\n+++\n{% tip(who="me") %}*Go*{% end %}',
        'templates/shortcodes/tip.html':
          '<aside>{% if who is defined %}{{ who | upper }}{% endif %}: {{ body | markdown | safe }}</aside>',
      },
      page: 'blog/cafe-creme/index.html',
      text: /ME: Go/,
      feed: 'atom.xml',
      id: 'https://old.example/blog/cafe-creme/',
    },
    {
      files: {
        '_config.yml': 'url: https://old.example\npermalink: :year/:category/:title/\nnew_post_name: :title.md\n',
        'package.json': '{"dependencies": {"hexo": "7", "hexo-generator-feed": "3"}}',
        'source/_posts/My-Post.md': yamlPost(
          'title: M\ndate: 2020-01-02 10:00:00\ncategories: [Life, Food]',
          '{% blockquote Ada %}Said{% endblockquote %}\n\n```js a caption\n{% kept %}\n```\n\n{% asset_img a.png A %}',
        ),
        'source/_posts/My-Post/a.png': 'picture',
      },
      page: '2020/Life/Food/My-Post/index.html',
      also: '2020/Life/Food/My-Post/a.png',
      text: /Said ?Ada ?a caption ?\{% kept %\}/,
      feed: 'atom.xml',
      id: 'https://old.example/2020/Life/Food/My-Post/',
    },
    {
      files: {
        'pelicanconf.py':
          "PATH = 'content'\nARTICLE_URL = '{date:%Y}/{slug}/'\nARTICLE_SAVE_AS = '{date:%Y}/{slug}/index.html'\nraise SystemExit\n",
        'publishconf.py': "SITEURL = 'https://old.example'\n",
        'content/one.md': "Title: It's One\nDate: 2020-01-02\nTags: a b\n\n![x]({static}/images/x.png) and `{static}`",
        'content/images/x.png': 'picture',
      },
      page: '2020/its-one/index.html',
      also: 'tag/a-b.html',
      html: /src="..\/..\/images\/x.png"/,
      text: /and \{static\}/,
      feed: 'feeds/all.atom.xml',
      id: 'tag:old.example,2020-01-02:/2020/its-one/',
    },
    {
      files: {
        '.eleventy.js': "throw new Error('run')\nmodule.exports = () => ({ dir: { input: 'src' } })",
        'src/_data/site.json': '{"url": "https://old.example"}',
        'src/posts/posts.json': '{"permalink": "blog/{{ page.fileSlug }}/", "fruit": ["fig"]}',
        'src/posts/Hi/2020-01-02-index.md': yamlPost(
          'title: Hi',
          '{% for each in fruit %}{{ each }}{% endfor %} {% callout "x" %}inside{% endcallout %}',
        ),
        'src/feed.njk': yamlPost('permalink: feed.xml', '<feed>{% for post in collections.posts %}{% endfor %}</feed>'),
      },
      page: 'blog/Hi/index.html',
      text: /fig inside/,
      feed: 'feed.xml',
      id: 'https://old.example/blog/Hi/',
    },
    {
      files: {
        'quartz.config.ts':
          'export default { baseUrl: "old.example", ignorePatterns: ["secret"], emitters: [Plugin.ContentIndex()] }',
        'content/My Notes/A & B.md': yamlPost(
          'title: AB\ndate: 2020-01-02\naliases: [../was]',
          '==Seen== %%unseen%% ![[x.png|30]]',
        ),
        'content/img/x.png': 'picture',
        'content/secret/s.md': 'Secret',
      },
      page: 'My-Notes/A--and--B.html',
      also: 'was.html',
      html: /src="..\/img\/x.png" width="30"/,
      text: /Seen(?! *unseen)/,
      feed: 'index.xml',
      id: 'https://old.example/My-Notes/A--and--B',
    },
  ]
  await Promise.all(
    blogs.map(async ({ files, page, also = page, text, html = /./, feed, id }) => {
      const site = await oldBlog(files)
      assert.doesNotMatch(await moveIn(site), /will stop/)
      assertFiles(site, [page, also])
      assert.match(textOf(site, page), text)
      assert.match(site.read(`public/${page}`), html)
      assert.deepEqual(idsIn(site, feed), [id])
    }),
  )
})
