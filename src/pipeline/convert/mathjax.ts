// TeX that MathJax takes and Temml does not, in terms that Temml does.

const each = (names: string, body: string): [string, string][] => names.split(' ').map((name) => [`\\${name}`, body])
const environment = (name: string): string => `\\begin{${name}}#1\\end{${name}}`

export const MATHJAX_MACROS: Readonly<Record<string, string>> = Object.fromEntries([
  ...each('mbox', '\\text{#1}'),
  ...each('framebox', '\\fbox{#1}'),
  ...each('mit', '\\it'),
  ...each('scr', '\\cal'),
  ...each('oldstyle bbFont nonscript hfill hfil hfilll', ''),
  ...each('mathup symrm symup', '\\mathrm{#1}'),
  ...each('mathbfup symbf symbfup mathbfsf mathbfsfup mathbfsfit symbfsf symbfsfup symbfsfit', '\\mathbf{#1}'),
  ...each('mathbfit symbfit', '\\boldsymbol{#1}'),
  ...each('symnormal symit', '\\mathit{#1}'),
  ...each('symbb', '\\mathbb{#1}'),
  ...each('mathbffrak symfrak symbffrak', '\\mathfrak{#1}'),
  ...each('mathbfscr symscr symbfscr mathbfcal symcal symbfcal', '\\mathcal{#1}'),
  ...each('mathsfup symsf symsfup symsfit', '\\mathsf{#1}'),
  ...each('symtt', '\\mathtt{#1}'),
  ...each('arrowvert bracevert', '\\vert'),
  ...each('Arrowvert', '\\Vert'),
  ...each('divsymbol', '\\div'),
  ...each('strut', '\\mathstrut'),
  ...each('cr', '\\\\'),
  ...each('mspace', '\\mskip#1\\relax'),
  ...each('stackbin', '\\mathbin{\\overset{#1}{#2}}'),
  ...each('overunderset', '\\overset{#1}{\\underset{#2}{#3}}'),
  ...each('matrix array', environment('matrix')),
  ...each('pmatrix', environment('pmatrix')),
  ...each('cases', environment('cases')),
  ...each('eqalign eqalignno leqalignno', environment('aligned')),
  ...each('displaylines', environment('gathered')),
  ...each('shoveleft shoveright bbox', '{#1}'),
  ...each('Space', '\\hspace{#1}\\vphantom{\\rule{0pt}{#2}\\rule[-#3]{0pt}{#3}}'),
  ...each('Rule', '\\rule[-#3]{#1}{#2}'),
  ...each('moveright', '\\kern'),
  ...each('moveleft', '\\kern-'),
  ...each('Ketbra', '\\left|#1\\right\\rangle\\left\\langle#2\\right|'),
  ...each('longleftrightarrows longrightleftharpoons', '\\rightleftharpoons'),
])

const GROUP = '\\{((?:[^{}]|\\{[^{}]*\\})*)\\}'
const command = (names: string, rest: string): RegExp => new RegExp(`\\\\(?:${names})\\s*${rest}`, 'g')

const PARAMETERS = '(?:\\[(\\d)\\](?:\\[([^[\\]]*)\\])?)?'

/** All but the body. With a fallback, the first argument is optional. */
function definition(name: string, count = '0', fallback?: string): string {
  const parameters = '#1#2#3#4#5#6#7#8#9'.slice(0, 2 * Number(count))
  if (fallback === undefined) return `\\def${name}${parameters}`
  const full = `${name}WITH`
  return `\\def${name}{\\@ifnextchar[${full}{${full}[${fallback}]}}\\def${full}[#1]${parameters.slice(2)}`
}

const REWRITES: readonly (readonly [RegExp, string | ((whole: string, ...groups: string[]) => string)])[] = [
  [/\\begin\{eqnarray\*?\}/g, '\\begin{darray}{rcl}'],
  [/\\end\{eqnarray\*?\}/g, '\\end{darray}'],
  [/\\(begin|end)\{flalign(\*?)\}/g, '\\$1{align$2}'],
  [/\\(begin|end)\{xx?alignat(\*?)\}/g, '\\$1{alignat$2}'],
  [command('require|label|href|cssId|class|style|uproot|leftroot|skew', GROUP), ''],
  [command('enclose', `${GROUP}(?:\\[[^\\]]*\\])?`), '\\boxed'],
  [command('mathtip|texttip', GROUP + GROUP), '{$1}'],
  [command('toggle', `${GROUP}(?:\\s*${GROUP}){0,20}\\s*\\\\endtoggle`), '{$1}'],
  [command('bbox', '\\[[^\\]]*\\]'), '\\bbox'],
  [command('root', '([^\\\\]{1,40})\\\\of'), '\\sqrt[$1]'],
  [command('buildrel', '([^]{1,200}?)\\\\over\\b'), '\\stackrel{$1}'],
  [command('DeclareMathOperator', `(\\*?)\\{?(\\\\\\w+)\\}?${GROUP}`), '\\def$2{\\operatorname$1{$3}}'],
  [
    command('(?:re)?newenvironment', `\\{([a-zA-Z]+)\\}${PARAMETERS}\\s*${GROUP}\\s*${GROUP}`),
    (_, name, count, fallback, start, end): string =>
      `${definition(`\\BEGIN${name}`, count, fallback)}{${start}}\\def\\END${name}{${end}}`,
  ],
  [
    command('(?:re)?newcommand', `\\*?\\{?(\\\\\\w+)\\}?${PARAMETERS}`),
    (_, name, count, fallback): string => definition(name, count, fallback),
  ],
  [command('unicode', '\\{(x?)([\\da-fA-F]{1,5})\\}'), (_, hex, digits): string => `\\char${hex && '"'}${digits} `],
  // In text, MathJax gives these no meaning.
  [
    command('text(?:rm|bf|it|tt|sf)?|mbox', '\\{[^{}$]*\\}'),
    (whole): string => whole.replace(/(?<!\\)[_#&%]/g, '\\$&').replace(/(?<!\\)\^/g, '\\textasciicircum '),
  ],
]

/** `earlier` holds the definitions of the formulas above. */
export function fromMathJax(tex: string, earlier = ''): string {
  const all = earlier + REWRITES.reduce((text, [pattern, to]) => text.replace(pattern, to as string), tex)
  const own = new Set(all.match(/(?<=\\def\\END)[a-zA-Z]+/g))
  return all.replace(/\\(begin|end)\{([a-zA-Z]+)\}/g, (whole, side: string, name: string) =>
    own.has(name) ? `\\${side.toUpperCase()}${name} ` : whole,
  )
}

/** What a formula defines. In MathJax that holds for the rest of the page. */
export const definitionsIn = (tex: string): string =>
  fromMathJax(tex)
    .match(/\\def\\\w+(?:\[#1\])?(?:#\d)*\s*\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*\}/g)
    ?.join('') ?? ''
