import assert from 'node:assert/strict'
import { test } from 'node:test'
import { load } from './modules.js'

const { parseDate } = load('base/dates/parse.ts')

const SPELLINGS = {
  '2020-02-19T00:00:00+05:30': [
    ...[
      '2020-02-19',
      '2020/2/19',
      '20200219',
      'Feb 19, 2020',
      '19 February 2020',
      'the 19th of February, 2020',
      '19.02.2020',
      '02/19/2020',
    ],
    ...[
      '19-Feb-2020',
      '2020年2月19日',
      '２０２０‐０２‐１９',
      '<2020-02-19 Wed>',
      '[2020-02-19 Mi.]',
      '<2020-02-19 Wed +1w>',
      '“2020-02-19”',
    ],
  ],
  '2020-02-19T21:55:00+05:30': [
    '2020-02-19 21:55',
    'Feb 19, 2020 at 9:55 p.m.',
    '<2020-02-19 Wed 21:55-23:00>',
    '2020:02:19 21:55:00',
  ],
  '2020-02-19T10:00:00-07:00': [
    ...[
      '2020-02-19 10:00 -0700',
      '2020-02-19T10:00:00.123-07:00',
      'Wed, 19 Feb 2020 10:00:00 MST',
      'Wed Feb 19 10:00:00 2020 -0700',
    ],
    ...[
      'Wed Feb 19 10:00:00 MST 2020',
      'Wed Feb 19 2020 10:00:00 GMT-0700 (Mountain Standard Time)',
      '2020-02-19 10:00:00 2020 -0700',
    ],
  ],
  '2020-02-19T10:00:00+00:00': ['2020-02-19T10:00:00Z', '20200219T100000Z', '20200219T1000Z', '2020-02-19 10am utc'],
  '2020-02-19T00:00:00+01:00': ['2020-02-19 +0100'],
  '2022-08-26T15:38:01+05:30': ['Friday 26 August 2022 03:38:01 PM IST'],
}

test('each spelling gives its moment', () => {
  for (const [moment, all] of Object.entries(SPELLINGS)) {
    for (const typed of all) assert.equal(parseDate(typed, 'Asia/Kolkata'), moment, typed)
  }
})

test('a doubtful date is refused with the cause', () => {
  const causes = [
    ['03/04/2020', /ambiguous/],
    ['2024-02-31', /has 29 days/],
    ['2024-13-01', /no month 13/],
    ['19/02/20', /four digits/],
    ['2020-02-19 25:00', /time that does not exist/],
    ['2020-02-19 10:00 +2500', /offset/],
    ['2020-02-19 10:00 later', /not a date/],
    ['yesterday', /not a date/],
  ]
  for (const [typed, cause] of causes) assert.throws(() => parseDate(typed, 'UTC'), cause, typed)
})
