import assert from 'node:assert/strict'
import { test } from 'node:test'
import { post, siteWith } from '../helpers/site.js'

test('the syntax of other generators stays text, with a warning at its line unless it is code', async () => {
  const used = [
    '{{< figure src="a.png" >}}',
    '{% highlight ruby %}x{% endhighlight %}',
    '{{ youtube(id="x") }}',
    '{{ site.baseurl }}',
    'A\n{: .note}',
    '{{% figure %}}',
  ]
  const quoted = [
    '`{% a %}`',
    '```liquid\n{% b %}\n\n{{< c >}}\n```',
    '    {% d %}',
    '<pre>{% e %}</pre>',
    '{{ 1 + 1 }} and {{title}}',
  ]
  const site = await siteWith({
    'content/used.md': post({ title: 'U', body: used.join('\n\n') }),
    'content/quoted.md': post({ title: 'Q', body: quoted.join('\n\n') }),
  })
  await site.deploy()
  const { stderr } = await site.deploy()
  assert.deepEqual(
    [...stderr.matchAll(/^content\/(.*) is not run/gm)].map(([, text]) => text),
    [
      'used.md:5: warning: the shortcode "figure"',
      'used.md:7: warning: the template tag "highlight"',
      'used.md:9: warning: the shortcode "youtube"',
      'used.md:11: warning: the template expression "site.baseurl"',
      'used.md:14: warning: a kramdown attribute list',
    ],
  )
  assert.ok(site.texts('posts/used.html', 'p').includes('{{ site.baseurl }}'))
  assert.ok(site.texts('posts/quoted.html', 'p').includes('{{ 1 + 1 }} and {{title}}'))
})
