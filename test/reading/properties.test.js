// Any input gives a result or a clear error.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import { load } from './modules.js'

const { parseDate, DateError, splitHeaders, BuildError, BodyError, creoleToHtml, orgToHtml, tsvToHtml, decodeText } =
  load(
    ...['base/dates/parse.ts', 'pipeline/reading/headers.ts', 'redo/system/errors.ts', 'base/text/decode.ts'],
    ...['common/body-error.ts', 'creole.ts', 'org/blocks.ts', 'plain.ts'].map((file) => `pipeline/convert/${file}`),
  )

const RUNS = { seed: 20200219, numRuns: 2000 }
const soup = (pieces, maxLength = 40) =>
  fc
    .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ maxLength: 3 })), {
      maxLength,
      size: 'max',
    })
    .map((parts) => parts.join(''))

/** Tags are balanced, and none comes from the text. */
function assertWellFormed(html) {
  const xml = html.replace(/<(br|hr|img|input)\b[^>]*>/g, '<$1/>').replace(/ data-footnote[\w-]*(?=[ >])/g, '')
  new SaxesParser().write(`<root>${xml}</root>`).close()
  assert.doesNotMatch(html, /<script/)
}

test('dates', () => {
  const pieces = [
    '2020',
    '02',
    '19',
    '31',
    '7',
    '-',
    '/',
    ' ',
    ':',
    'T',
    'Z',
    '+',
    'Feb',
    'Wed',
    'pm',
    'IST',
    '<',
    '>',
    '2020-02-19',
    ' 10:00',
    '0000',
  ]
  fc.assert(
    fc.property(soup(pieces, 6), fc.constantFrom('UTC', 'America/New_York'), (text, zone) => {
      try {
        assert.ok(Number.isFinite(Date.parse(parseDate(text, zone))))
      } catch (error) {
        if (!(error instanceof DateError)) throw error
      }
    }),
    RUNS,
  )
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 31 - 1 }), (seconds) => {
      const date = new Date(seconds * 1000)
      for (const text of [date.toISOString(), date.toUTCString(), date.toString()]) {
        assert.equal(Date.parse(parseDate(text, 'UTC')), date.getTime(), text)
      }
    }),
    RUNS,
  )
})

test('headers and front matter', async () => {
  const pieces = [
    'Title',
    'Tag',
    '__proto__',
    'constructor',
    ': ',
    ':',
    '\n',
    '\n',
    ' ',
    '---\n',
    '+++\n',
    ' = ',
    '"',
    '[',
    '{',
    '}',
    '&a',
    '*a',
    '<p>',
    'é',
  ]
  await fc.assert(
    fc.asyncProperty(soup(pieces, 20), async (text) => {
      try {
        const { body, bodyLine } = await splitHeaders(text, 'f')
        assert.ok(text.endsWith(body))
        assert.equal(bodyLine, text.slice(0, text.length - body.length).split('\n').length)
      } catch (error) {
        if (!(error instanceof BuildError)) throw error
        assert.match(error.message, /^f:\d+: .+; .+/s)
      }
    }),
    RUNS,
  )
})

test('Creole', () => {
  const pieces = [
    '**',
    '//',
    '*',
    '#',
    '=',
    '|',
    '[[',
    ']]',
    '{{',
    '}}',
    '{{{',
    '}}}',
    '~',
    '\\\\',
    '\n',
    '\n',
    ' ',
    'a',
    'http://a',
    '----',
    '<script>',
    '"',
  ]
  fc.assert(
    fc.property(soup(pieces), (text) => assertWellFormed(creoleToHtml(text))),
    RUNS,
  )
})

test('Org', () => {
  const pieces = [
    ...[
      '*',
      '/',
      '=',
      '\n* ',
      '\n- ',
      '\n  1. ',
      ' :: ',
      '|',
      '\n|-',
      '[[',
      '][',
      ']]',
      'a.png',
      '[fn:1]',
      '\n[fn:1] ',
      '[fn::',
      ']',
      '$',
      '\\\\',
    ],
    ...[
      '\n#+begin_quote\n',
      '\n#+end_quote\n',
      '\n#+begin_src ',
      '\n#+end_src\n',
      '\n#+caption: ',
      '\n:A:\n',
      '\n:END:\n',
      '\n',
      '\n',
      ' ',
      'a',
      '<script>',
      '"',
    ],
  ]
  fc.assert(
    fc.property(soup(pieces), (text) => {
      try {
        assertWellFormed(orgToHtml(text))
      } catch (error) {
        if (!(error instanceof BodyError)) throw error
      }
    }),
    RUNS,
  )
})

test('tables and bytes', () => {
  fc.assert(
    fc.property(soup(['\t', '\n', '"', '""', 'a', '<script>']), (text) => assertWellFormed(tsvToHtml(text))),
    RUNS,
  )
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => assert.doesNotMatch(decodeText(bytes), /\r|^\ufeff/)),
    RUNS,
  )
})
