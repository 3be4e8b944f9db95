// A site that has every kind of page, and everything that the theme styles.
import { post, posts } from '../helpers/site.js'

const LONG_WORD = 'Donaudampfschifffahrtsgesellschaftskapitänsmützenhalter'

const EVERYTHING = `An opening with \`code\`, a [link](a.md), a note[^1], $e^{i\\pi} = -1$ and https://example.org/${'long'.repeat(30)}.

## Code

\`\`\`js
// A comment
export function add(first, second = 1) { return \`sum: \${first + second}\` + /x/.test('${'wide '.repeat(30)}') }
\`\`\`

### A table

| ${Array.from({ length: 12 }, (_, i) => `Column ${i}`).join(' | ')} |
|${' --- |'.repeat(12)}
|${' value |'.repeat(12)}

## Maths

$$
${Array.from({ length: 30 }, (_, i) => `x_{${i}}^2`).join(' + ')} = \\frac{a}{b}
$$

## The rest

> A quotation, with <kbd>Ctrl</kbd> and <mark>a mark</mark>.

- [x] done
- [ ] to do

<figure><img src="wide.svg" alt="A wide bar"><figcaption>A caption.</figcaption></figure>

${'Enough words to make this a long post. '.repeat(120)}

[^1]: The note.
`

export const SAMPLE = {
  ...posts('a', 'b', 'c', 'd'),
  'site.yaml': `title: Test
url: https://example.org/blog/
description: Notes & more
pageSize: 3
math: true
search: true
sourceUrl: https://example.org/blob/{path}
`,
  'content/index.md': 'Welcome to [the first post](a.md).\n',
  'content/everything.md': post({
    title: `${LONG_WORD} <script>&"`,
    date: '2020-02-01',
    tags: ['posts', LONG_WORD],
    body: EVERYTHING,
  }),
  'content/wide.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="100"><rect width="2000" height="100" fill="teal"/></svg>\n',
  'content/link.md': post({ title: 'Elsewhere', date: '2020-02-02', link: 'https://example.com/' }),
  'content/arabic.md': post({
    title: 'مرحبا بالعالم',
    lang: 'ar',
    date: '2020-01-20',
    body: 'نص عربي.\n\n```sh\nls -l\n```',
  }),
  'content/notes.org':
    '#+TITLE: Org\n\nText[fn:1]\n\n#+CAPTION: A bar\n[[file:wide.svg]]\n\n- [X] done\n\n[fn:1] A note.\n',
  'content/pages/about.md': post({ title: 'About' }),
}

export const UNCOMMITTED = { 'content/new.md': post({ title: 'New' }) }
