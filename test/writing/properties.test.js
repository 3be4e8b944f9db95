// Any input gives a result or a clear error, in linear time.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { FLAVORS, inDialect, modules, PIECES } from './parsers.js'

const { parseHugo, parseZola, parseTags, Mistake, fenceOptionsIn, pairsIn } = modules
const PARSERS = { hugo: parseHugo, zola: parseZola, tags: (text) => parseTags(text, []) }
const RUNS = { seed: 20200219, numRuns: 1500 }

const soup = (pieces) =>
  fc
    .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ maxLength: 3 })), {
      maxLength: 25,
      size: 'max',
    })
    .map((parts) => parts.join(''))

function assertParses(parse, text) {
  try {
    const pieces = parse(text)
    if (!/\{[{%]/.test(text)) assert.equal(pieces.join(''), text)
    for (const { at } of pieces.filter((piece) => typeof piece !== 'string')) assert.equal(text[at], '{')
  } catch (error) {
    if (!(error instanceof Mistake)) throw error
    assert.equal(text[error.at], '{')
    assert.match(error.message, /; /)
  }
}

for (const [syntax, parse] of Object.entries(PARSERS)) {
  test(`shortcodes in the syntax "${syntax}"`, () => {
    fc.assert(
      fc.property(soup(PIECES[syntax]), (text) => assertParses(parse, text)),
      RUNS,
    )
  })
}

test('a quoted argument comes back as it was typed', () => {
  const typed = soup([...PIECES.hugo, ...PIECES.zola]).map((text) => text.replaceAll('`', ''))
  fc.assert(
    fc.property(typed, (text) => {
      assert.equal(parseHugo(`{{< a b=\`${text}\` >}}`)[0].args.b, text)
      assert.equal(parseZola(`{{ a(b=\`${text}\`) }}`)[0].args.b, text)
    }),
    RUNS,
  )
})

test("a code block's options, and lists of attributes", () => {
  fc.assert(
    fc.property(soup(PIECES.options), fc.boolean(), (text, takesCaption) => {
      const { language = '', start = 1, marked = [] } = fenceOptionsIn(text, takesCaption) ?? {}
      assert.doesNotMatch(language, /[\s,{}]/)
      assert.ok([start, ...marked.flat()].every(Number.isFinite))
      for (const [name] of pairsIn(text) ?? []) assert.match(name, /^[\w:-]*$/)
    }),
    RUNS,
  )
})

for (const flavor of FLAVORS) {
  test(`the flavor ${flavor} leaves none of its own marks, and changes no code`, () =>
    fc.assert(
      fc.asyncProperty(soup(PIECES.markdown), async (text) => {
        const html = await inDialect(flavor, `~~~~\n.${text}.\n~~~~\n\n${text}`)
        assert.doesNotMatch(html, /(?!\s)\p{Cc}|[\ufdd0-\ufdef]|%EF%B7|,fence\d/u)
        const code = /<code>\.([^]*?)\.\n<\/code>/.exec(html)[1]
        assert.equal(code, text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))
      }),
      { ...RUNS, numRuns: 300 },
    ))
}

// At these lengths, work that grows with the square would take minutes.
test('long runs of what is never closed are read once', async () => {
  const runs = {
    hugo: ['{{< a >}}', '{{< a >}}{{< /a >}}', '{{</* a */>}}', '{{< a b="', '{{< a '],
    zola: ['{{ a(', '{{ a(b=[', '{{ a(b="', '{{/*', '{% a() %}', '{% end %}'],
    tags: ['{% a ', '{% a %}', '{% enda %}', '{% raw %}', '{% a "'],
  }
  for (const [syntax, units] of Object.entries(runs)) {
    for (const unit of units) assertParses(PARSERS[syntax], unit.repeat(50_000))
  }
  assert.equal(parseHugo(`{{< a "${'b'.repeat(9_000_000)}" >}}`)[0].args[0].length, 9_000_000)
  for (const unit of PIECES.options) {
    fenceOptionsIn(unit.repeat(20_000), true)
    pairsIn(unit.repeat(20_000))
  }
  for (const unit of ['{: ', '{::comment}', '[[', '](', '"', '<a ', ' ', ':']) {
    for (const flavor of ['kramdown', 'obsidian']) {
      assert.ok(await inDialect(flavor, `a ${unit.repeat(100_000 / unit.length)}\n\n{: .a} [[b]] ==c== | $$`))
    }
  }
})
