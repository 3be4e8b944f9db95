// Whatever people type in titles, tags, names and subjects stays text.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { SaxesParser } from 'saxes'
import { temporaryFolder } from '../helpers/project.js'
import { post, Site } from '../helpers/site.js'

const NASTY = [
  '"><script id=evil>alert(1)</script>',
  "' onmouseover='evil",
  '$(touch PWNED) `touch PWNED` ;touch PWNED',
  '--upload-pack=x',
  '.. up',
  ']]><evil/> &amp; {{ 7 }} $& %s',
  '#?%2e',
]

test('markup, quotes, $(…), dashes and .. are text in every page, feed, redirect and command', async () => {
  const parent = temporaryFolder()
  const site = new Site({}, `${parent}/-site $(touch PWNED) 'q"`)
  const title = NASTY.join(' ')
  const config = {
    title,
    description: title,
    author: title,
    url: 'https://example.org/a&b/',
    deploy: '../-live $(touch PWNED)',
    search: true,
    gemini: true,
  }
  const files = NASTY.map((text, i) => {
    const name = text.replaceAll('/', '').replace(/^\.+/, 'x..')
    return [
      `content/${name}/${name} ${i}.md`,
      post({
        title: text,
        tags: [text, 'shell'],
        summary: text,
        aliases: [`/old/${name}`],
        body: `[[${NASTY[0].slice(3, 9)}]] Text.`,
      }),
    ]
  })
  site.write({
    ...Object.fromEntries(files),
    'site.yaml': JSON.stringify(config),
    '.gitignore': 'build\npublic\n.redopress\n',
    'dofiles/default.shell.html.do': 'redo-ifchange "$2.converted"\necho "<p>By a script.</p>"\n',
    'static/-rf $(touch PWNED)': 'a file',
  })
  await site.git('init', '-q')
  const author = 'Eve "$(touch PWNED)" &amp; {{ 7 }} ]]'
  await site.commit({}, { author: `${author} <eve@example.org>`, message: title })
  await site.deploy()

  assert.deepEqual(site.texts('index.html', '.posts li > a').sort(), NASTY.toSorted())
  assert.deepEqual(site.texts('index.html', 'title'), [title])
  for (const name of site.files('public').filter((each) => each.endsWith('.html'))) {
    const page = site.page(name)
    assert.deepEqual([...page.querySelectorAll('#evil, evil, [onmouseover]')].map(String), [], name)
    if (name !== 'search.html') assert.equal(page.querySelector('script'), null, name)
  }
  for (const link of site.page('index.html').querySelectorAll('.posts li > a')) {
    const name = decodeURIComponent(link.getAttribute('href'))
    assert.deepEqual([site.texts(name, 'article h1'), site.texts(name, '.authors')], [[link.textContent], [author]])
  }
  for (const name of site.files('public').filter((each) => /\.(?:atom|rss|xml)$/.test(each))) {
    const parser = new SaxesParser()
    parser.on('opentag', (tag) => assert.doesNotMatch(tag.name, /^(?:evil|script)$/, name))
    parser.write(site.read(`public/${name}`)).close()
  }
  assert.deepEqual(
    JSON.parse(site.read('public/feed.json'))
      .items.map((item) => item.title)
      .sort(),
    NASTY.toSorted(),
  )
  assert.deepEqual(readdirSync(parent).sort(), ['-live $(touch PWNED)', '-site $(touch PWNED) \'q"'])
  assert.deepEqual(
    site.files(parent).filter((name) => /(?:^|\/)PWNED$/.test(name)),
    [],
  )
  assert.equal(await site.git('status', '--porcelain'), '')
})
