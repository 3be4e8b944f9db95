// Hugo's functions and fields that have a counterpart in Liquid. Each gets its arguments as Liquid's names or literals.
import { Untranslatable } from '../frame/shortcodes.ts'

type Translate = (...args: string[]) => string

const filter =
  (name: string): Translate =>
  (value) =>
    `${value} | ${name}`
/** Most of Hugo's take the subject last, so that it can be piped in. */
const subjectLast =
  (name: string): Translate =>
  (...args) =>
    `${args.at(-1)} | ${name}: ${args.slice(0, -1).join(', ')}`
const subjectFirst =
  (name: string): Translate =>
  (value, ...args) =>
    `${value} | ${name}: ${args.join(', ')}`
const chained =
  (name: string): Translate =>
  (first, ...others) =>
    [first, ...others.map((each) => `${name}: ${each}`)].join(' | ')
const each = (names: string, translate: Translate): [string, Translate][] =>
  names.split(' ').map((name) => [name, translate])

function printf(format: string, ...args: string[]): string {
  if (/%(?![-+\d.]*[sdvqf])/.test(format.replaceAll('%%', ''))) {
    throw new Untranslatable(`it uses printf with ${format.slice(0, 30)}`)
  }
  if (!format.startsWith('"') || /%[^sdvq%]/.test(format)) return `${format} | printf: ${args.join(', ')}`
  const parts = format.slice(1, -1).split(/(%.)/).filter(Boolean)
  return chained('append')(
    '""',
    ...parts.flatMap((part) =>
      part === '%%'
        ? '"%"'
        : part === '%q'
          ? [`'"'`, args.shift() ?? '""', `'"'`]
          : part[0] === '%'
            ? (args.shift() ?? '""')
            : `"${part}"`,
    ),
  )
}

const trimming =
  (patternOf: (signs: string) => string): Translate =>
  (signs, text) => {
    if (!signs.startsWith('"')) throw new Untranslatable('what it trims is not fixed')
    return `${text} | replace_pattern: ${JSON.stringify(patternOf((JSON.parse(signs) as string).replace(/[^\w\s]/g, '\\$&')))}, ""`
  }

const GO_DATE: Readonly<Record<string, string>> = {
  January: '%B',
  Jan: '%b',
  Monday: '%A',
  Mon: '%a',
  2006: '%Y',
  '01': '%m',
  '02': '%d',
  15: '%H',
  '04': '%M',
  '05': '%S',
  2: '%-d',
  1: '%-m',
}

export function formatDate(layout: string, value: string): string {
  if (!layout.startsWith('"')) throw new Untranslatable('its format of dates is not fixed')
  return `${value} | date: ${layout.replace(/January|Jan|Monday|Mon|2006|0[1245]|15|[12]/g, (part) => GO_DATE[part])}`
}

const equals = (a: string, b: string): string => (b === '""' || b === 'nil' ? `${a} == blank` : `${a} == ${b}`)

/** These give true or false. */
export const TESTS = new Map<string, Translate>([
  ['eq', (a, ...others) => others.map((b) => equals(a, b)).join(' or ')],
  ['ne', (a, b) => equals(a, b).replace(' == ', ' != ')],
  ...Object.entries({ lt: '<', le: '<=', gt: '>', ge: '>=' }).map(([name, sign]): [string, Translate] => [
    name,
    (a, b) => `${a} ${sign} ${b}`,
  ]),
  ['not', (a) => `${a} == blank`],
  ['and', (...all) => all.map((a) => `${a} != blank`).join(' and ')],
  ['isset', (map, key) => `${map}[${key}] != nil`],
  ...each('in strings.Contains', (a, b) => `${a} contains ${b}`),
])

export const FUNCTIONS = new Map<string, Translate>([
  ...each('safeHTML safeHTMLAttr safeCSS safeJS safe.HTML', filter('raw')),
  ...each('safeURL string chomp emojify time time.AsTime', (value) => value),
  ...each('markdownify', filter('markdownify')),
  ...each('plainify', filter('strip_html')),
  ...each('htmlEscape', filter('escape')),
  ...each('lower strings.ToLower', filter('downcase')),
  ...each('upper strings.ToUpper', filter('upcase')),
  ...each('title humanize strings.FirstUpper', filter('capitalize')),
  ...each('urlize anchorize', filter('slugify')),
  ...each('urlquery', filter('url_encode')),
  ...each('jsonify', filter('json')),
  ...each('relURL relLangURL', filter('relative_url')),
  ...each('absURL absLangURL', filter('absolute_url')),
  ...each('len', filter('size')),
  ...each('int', filter('to_integer')),
  ...each('float', filter('plus: 0')),
  ...each('strings.TrimSpace', filter('strip')),
  ...each('readFile os.ReadFile', filter('read_file')),
  ...each('path.Base', filter("split: '/' | last")),
  ...each('path.Ext', filter("split: '.' | last | prepend: '.'")),
  ...each('ref relref', (_page, name) => `${name} | ref`),
  ...each('default', subjectLast('default')),
  ...each('or', chained('default')),
  ...each('add', chained('plus')),
  ...each('sub', chained('minus')),
  ...each('mul', chained('times')),
  ...each('div', chained('divided_by')),
  ...each('mod', chained('modulo')),
  ...each('print', (...args) => chained('append')('""', ...args)),
  ...each('path.Join', (...args) => chained('append')(...args.flatMap((arg, i) => (i > 0 ? ['"/"', arg] : arg)))),
  ...each('printf', printf),
  ...each('replace strings.Replace', subjectFirst('replace')),
  ...each('split strings.Split', subjectFirst('split')),
  ...each('delimit', subjectFirst('join')),
  ...each('highlight transform.Highlight', subjectFirst('highlight')),
  ...each('hasPrefix strings.HasPrefix', subjectFirst('starts_with')),
  ...each('hasSuffix strings.HasSuffix', subjectFirst('ends_with')),
  ...each('lang.FormatNumber', subjectLast('format_number')),
  ...each('append', (...args) => chained('push')(...args.slice(-1), ...args.slice(0, -1))),
  ...each(
    'sort',
    (list, key, order) =>
      `${list} | sort${key && key !== '"value"' ? `: ${key}` : ''}${order === '"desc"' ? ' | reverse' : ''}`,
  ),
  ...each(
    'findRE strings.FindRE',
    (pattern, text, count) => `${text} | find_pattern: ${pattern}${count ? ` | slice: 0, ${count}` : ''}`,
  ),
  ...each('replaceRE strings.ReplaceRE', (pattern, by, text) => `${text} | replace_pattern: ${pattern}, ${by}`),
  ...each('substr', (text, start, length = '1000000') => `${text} | slice: ${start}, ${length}`),
  ...each('slicestr', (text, start, end) => `${text}${end ? ` | slice: 0, ${end}` : ''} | slice: ${start}, 1000000`),
  ...each(
    'strings.TrimLeft',
    trimming((signs) => `^[${signs}]+`),
  ),
  ...each(
    'strings.TrimRight',
    trimming((signs) => `[${signs}]+$`),
  ),
  ...each(
    'strings.TrimPrefix',
    trimming((signs) => `^${signs}`),
  ),
  ...each(
    'strings.TrimSuffix',
    trimming((signs) => `${signs}$`),
  ),
  ...each('math.Round', filter('round')),
  ...each('truncate', subjectLast('truncate')),
  ...each('first', (count, list) => `${list} | slice: 0, ${count}`),
  ...each('slice', (...items) => chained('push')('"" | split: ","', ...items)),
  ...each('index', (map, ...keys) => map + keys.map((key) => `[${key}]`).join('')),
  ...each('dateFormat time.Format', formatDate),
  ...each('errorf warnf erroridf warnidf', () => 'nil'),
  ...each('trim', (value, signs) => {
    if (!/^"(?:\\[nrt]| )+"$/.test(signs)) throw new Untranslatable('it trims more than spaces')
    return `${value} | strip`
  }),
])

export const FIELDS: Readonly<Record<string, Readonly<Record<string, string | undefined>>>> = {
  shortcode: { Inner: 'inner', InnerDeindent: 'inner', Params: 'args', Position: 'post.source', Parent: 'nil' },
  page: {
    ...{
      Title: 'post.title',
      LinkTitle: 'post.title',
      Permalink: 'post.permalink',
      RelPermalink: 'post.url',
      Params: 'post',
    },
    ...{
      Date: 'post.created',
      PublishDate: 'post.created',
      Lastmod: 'post.modified',
      Description: 'post.description',
      Slug: 'post.slug',
    },
  },
  site: {
    Title: 'site.title',
    BaseURL: 'site.url',
    Params: 'site.params',
    Data: 'site.data',
    LanguageCode: 'site.language',
  },
}
