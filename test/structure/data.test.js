import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, post, siteWith } from '../helpers/site.js'

/** A page NAME.html for each template. */
const pagesWith = (templates) =>
  Object.fromEntries(
    Object.entries(templates).flatMap(([name, text]) => [
      [`templates/${name}.liquid`, text],
      [`content/pages/${name}.md`, post({ title: name, template: name })],
    ]),
  )

test('every format is read, and a page depends on the keys that it read', async () => {
  const team = (role) => `ann: {role: ${role}, age: 30}\nbob: {role: cook}\n`
  const site = await builtSite({
    'data/team.yaml': team('editor'),
    'data/books/read.csv': 'title,year\nEmma,1815\n"One, <two>",2001\n',
    'data/more.json': '{"list": [1, {"a": true}]}',
    'data/links.toml': '[home]\nurl = "/x"\n',
    'data/tabs.tsv': 'a\tb\n1,5\t2\n',
    'data/made.json.do': 'redo-ifchange n.txt; echo "{\\"n\\": $(cat n.txt)}"',
    'data/n.txt': '1',
    'data/unread.yaml': '[',
    ...pagesWith({
      ann: '{{ site.data.team.ann.role }} {{ site.data.team.ann.age | plus: 1 }}',
      bob: '{{ site.data.team.bob.role }}{{ site.data.nothing.here }}{{ site.data.later }}',
      all: '{% for p in site.data.team %}{{ p[0] }} {% endfor %}{% for b in site.data.books.read %}{{ b.title }};{% endfor %}',
      rest: '{{ site.data.more | json }} {{ site.data.links.home.url }} {{ site.data.tabs[0].a }} {{ site.data.made.n }}',
    }),
  })
  const texts = () => ['ann', 'bob', 'all', 'rest'].map((name) => site.read(`public/${name}.html`))
  assert.deepEqual(texts(), ['editor 31', 'cook', 'ann bob Emma;One, &lt;two&gt;;', '{"list":[1,{"a":true}]} /x 1,5 1'])

  const pagesRun = async (files) => {
    site.write(files)
    const { jobs, stderr } = await site.deploy()
    assert.doesNotMatch(stderr, /data\//)
    return jobs.filter((job) => job.endsWith('.md.html'))
  }
  assert.deepEqual(await pagesRun({ 'data/team.yaml': team('writer') }), ['build/pages/ann.md.html'])
  assert.deepEqual(await pagesRun({ 'data/n.txt': '2' }), ['build/pages/rest.md.html'])
  assert.deepEqual(await pagesRun({ 'data/later.json': '"!"' }), ['build/pages/bob.md.html'])
  await pagesRun({ 'data/made.json.do': null })
  assert.equal(texts()[3], '{"list":[1,{"a":true}]} /x 1,5 ')
})

test('a spreadsheet gives the same rows however it was saved', async () => {
  const clean = 'name,note\nZoë,"a;b"\nBob,\n'
  const spellings = [
    clean,
    '\ufeffname;note;\r\n;;\r\nZoë;"a;b";\r\n\r\nBob;;\r\n;;\r\n',
    'sep=;\r\nname;note\r\nZoë;"a;b"\r\nBob',
    Buffer.from(clean, 'latin1'),
    Buffer.from('\ufeffname\tnote\rZoë\ta;b\rBob\t\r', 'utf16le'),
  ]
  const site = await builtSite({
    ...Object.fromEntries(spellings.map((text, i) => [`data/s${i}.${i === 1 ? 'CSV' : 'csv'}`, text])),
    ...pagesWith({ rows: spellings.map((_, i) => `{{ site.data.s${i} | json }}`).join('\n') }),
  })
  const rows = '[{"name":"Zoë","note":"a;b"},{"name":"Bob","note":""}]'
  assert.deepEqual(site.read('public/rows.html').split('\n'), Array(spellings.length).fill(rows))
})

test('a comma in a heading is no separator', async () => {
  const site = await builtSite({
    'data/x.csv': 'name;price, EUR\nx;1,50\n',
    ...pagesWith({ x: '{{ site.data.x | json }}' }),
  })
  assert.equal(site.read('public/x.html'), '[{"name":"x","price, EUR":"1,50"}]')
})

test('bad data gets its file and line', async () => {
  const site = await siteWith(pagesWith({ page: '{{ site.data.x.a }}' }))
  const laughs = ['a: &a [x,x,x,x,x,x,x,x,x,x]']
  for (const [name, last] of ['ba', 'cb', 'dc', 'ed', 'fe', 'gf']) {
    laughs.push(`${name}: &${name} [${`*${last},`.repeat(10)}]`)
  }
  for (const [name, text, message] of [
    ['x.yaml', 'a: 1\nb: [\n', /^data\/x.yaml:2: this is not valid YAML/m],
    ['x.yml', laughs.join('\n'), /^data\/x.yml:1: .*limit/m],
    ['x.json', '{\n"a": 1,\n"b": oops\n}', /^data\/x.json:3: this is not valid JSON/m],
    ['x.json', '{\n"a": 1\n"b": 2\n}', /^data\/x.json:3: this is not valid JSON/m],
    ['x.toml', 'a = 1\nb =\n', /^data\/x.toml:2: this is not valid TOML/m],
    ['x.csv', 'a,b\n1,2\n"3,4\n5,6\n', /^data\/x.csv:3: a quote/m],
    ['x.csv', 'a,b\n\n1,2,3\n', /^data\/x.csv:3: this row has 3 cells/m],
  ]) {
    site.write({ data: null })
    site.write({ [`data/${name}`]: text })
    assert.match(await site.failure(), message)
  }
})

test('a spreadsheet in another script’s encoding, or under a title, is explained', async () => {
  const site = await siteWith({
    'data/x.csv': Buffer.from('name,note\n\xc2\xee\xe9\xed\xe0,a\n', 'latin1'),
    ...pagesWith({ x: '{{ site.data.x | json }}' }),
  })
  assert.match((await site.ok(['redo'])).stderr, /data\/x\.csv:2: warning: it is not UTF-8/)
  site.write({ 'data/x.csv': 'My books\nname,note\n' })
  assert.match((await site.run(['redo'])).stderr, /data\/x\.csv:2: .*remove line 1 if it is a title/)
})
