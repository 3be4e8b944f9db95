// A Zola shortcode as Liquid, where that is mechanical.
import { Untranslatable } from '../frame/shortcodes.ts'

const TOKEN = /\s*("[^"]*"|'[^']*'|`[^`]*`|\d[\d.]*|[a-z_][\w.]*|[=!<>]=|\S)/giy

/** Each with the names of its arguments, in Liquid's order. */
const FILTERS: Readonly<Record<string, readonly [name: string, ...args: string[]]>> = {
  ...{
    safe: ['raw'],
    lower: ['downcase'],
    upper: ['upcase'],
    trim: ['strip'],
    length: ['size'],
    striptags: ['strip_html'],
    escape: ['escape'],
  },
  ...{
    capitalize: ['capitalize'],
    title: ['capitalize'],
    slugify: ['slugify'],
    urlencode: ['url_encode'],
    int: ['to_integer'],
    first: ['first'],
    last: ['last'],
  },
  ...{
    default: ['default', 'value'],
    replace: ['replace', 'from', 'to'],
    split: ['split', 'pat'],
    join: ['join', 'sep'],
    truncate: ['truncate', 'length'],
  },
  ...{
    date: ['date', 'format'],
    json_encode: ['json'],
    as_str: ['append: ""'],
    trim_start_matches: ['remove_first', 'pat'],
  },
}
const NAMES: readonly (readonly [RegExp, string])[] = [
  [/^body$/, 'inner'],
  [/^page\.(?:path|colocated_path)$/, 'post.url'],
  [/^page\.date$/, 'post.created'],
  [/^page\.(title|permalink|description|slug|extra\b.*)$/, 'post.$1'],
  [/^config\.extra\b/, 'site.params'],
  [/^config\.base_url$/, 'site.url'],
  [/^config\.(title|description)$/, 'site.$1'],
  [/^lang$/, 'post.language'],
  [/^loop\./, 'forloop.'],
]
const ARITHMETIC: Readonly<Record<string, string>> = {
  '~': 'append',
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'divided_by',
}

class Translator {
  output = ''
  readonly own = new Set<string>()
  #tokens: string[] = []
  #count = 0

  /** Liquid takes no filters or brackets inside an expression, so such a part gets a name first. */
  name(code: string): string {
    if (/^(?:"[^"]*"|'[^']*'|[\w.]+(?:\[[^[\]]*\])?)$/.test(code)) return code
    this.output += `{% assign part${++this.#count} = ${code} %}`
    return `part${this.#count}`
  }

  expression(text: string, isTest = false): string {
    this.#tokens = [...text.matchAll(TOKEN)].map(([, token]) => token)
    const code = this.#logic(isTest)
    if (this.#tokens.length > 0) throw new Untranslatable(`"${text.slice(0, 40)}" could not be read`)
    return code
  }

  #take(pattern: RegExp): string | undefined {
    return pattern.test(this.#tokens[0] ?? '') ? this.#tokens.shift() : undefined
  }

  #logic(isTest: boolean): string {
    let code = this.#test(isTest)
    for (let word; (word = this.#take(/^(?:and|or)$/));) code += ` ${word} ${this.#test(true)}`
    return code
  }

  #test(isTest: boolean): string {
    if (this.#take(/^not$/)) return `${this.name(this.#test(false))} == blank`
    const left = this.#value()
    const sign = this.#take(/^(?:[=!<>]=|[<>]|in|is)$/)
    if (!sign) return isTest ? `${this.name(left)} != blank` : left
    const subject = this.name(left)
    if (sign === 'in') return `${this.name(this.#value())} contains ${subject}`
    if (sign !== 'is') return `${subject} ${sign} ${this.name(this.#value())}`
    const [isNegated, test] = [this.#take(/^not$/), this.#take(/^\w/)]
    if (test === 'defined' || test === 'undefined') {
      return `${subject} ${(test === 'defined') === !isNegated ? '!=' : '=='} nil`
    }
    const filter = { starting_with: 'starts_with', ending_with: 'ends_with' }[test ?? '']
    if (!filter && test !== 'containing') throw new Untranslatable(`it uses the test "${test}"`)
    const part = this.#arguments()[0]
    return `${this.name(filter ? `${subject} | ${filter}: ${part}` : `${subject} contains ${part}`)} == ${!isNegated}`
  }

  #arguments(): Record<string, string> {
    const args: Record<string, string> = {}
    for (let open = this.#take(/^\($/); open && !this.#take(/^\)$/); this.#take(/^,$/)) {
      const key = this.#tokens[1] === '=' ? this.#tokens.splice(0, 2)[0] : '0'
      args[key] = this.name(this.#logic(false))
    }
    return args
  }

  #value(): string {
    let code = this.#atom()
    for (let sign; (sign = this.#take(/^[~+*/|-]$/));) {
      if (sign !== '|') {
        code += ` | ${ARITHMETIC[sign]}: ${this.name(this.#atom())}`
        continue
      }
      const [name = '', args] = [this.#take(/^\w/), this.#arguments()]
      const [filter, ...keys] =
        name === 'markdown' ? [args.inline === 'true' ? 'markdownify' : 'markdown'] : (FILTERS[name] ?? [])
      if (name === 'nth') code = `${this.name(code)}[${args.n}]`
      else if (!filter) throw new Untranslatable(`it uses the filter "${name}"`)
      // Only `markdown` wants the body converted.
      else {
        code = `${code === 'inner' && name !== 'markdown' ? 'innerText' : code} | ${filter}${keys.length > 0 ? `: ${keys.map((key) => args[key] ?? 'nil').join(', ')}` : ''}`
      }
    }
    return code === 'inner' ? 'innerText' : code
  }

  #atom(): string {
    const token = this.#tokens.shift() ?? ''
    if (token === '(') return [this.name(this.#logic(false)), this.#tokens.shift()][0] as string
    if (token.startsWith('`')) return JSON.stringify(token.slice(1, -1))
    if (/^["'\d]|^(?:true|false)$/i.test(token)) return token.replace(/^(?:True|False)$/, (word) => word.toLowerCase())
    if (!/^[a-z_]/i.test(token)) throw new Untranslatable(`it uses "${token}"`)
    if (this.#tokens[0] === '(') {
      const { path, format = '"plain"' } = this.#arguments()
      if (token === 'get_url') return this.name(`${path} | remove_first: "@/" | relative_url`)
      if (token === 'load_data' && path && format === '"plain"' && !/\.(?:json|toml|csv|ya?ml)"$/.test(path)) {
        return this.name(`${path} | read_file`)
      }
      // What is known of a picture only gives its size, which a browser finds too.
      if (token === 'get_image_metadata') return 'nil'
      throw new Untranslatable(`it uses "${token}"`)
    }
    const [pattern, name] = NAMES.find(([each]) => each.test(token)) ?? []
    if (!pattern && /^(?:page|section|config)\./.test(token)) throw new Untranslatable(`it uses "${token}"`)
    const code = this.own.has(token.split('.')[0])
      ? token
      : pattern
        ? token.replace(pattern, name as string)
        : `args.${token}`
    return this.#take(/^\[$/) ? `${code}[${[this.name(this.#logic(false)), this.#tokens.shift()][0]}]` : code
  }
}

export function teraToLiquid(template: string): string {
  const translator = new Translator()
  const closers: string[] = []
  const statement = (text: string): string => {
    const [, word, rest] = /^(\w*)\s*([^]*)/.exec(text) as string[]
    const [, name, value] = /^(\w+)\s*(?:=|\sin\s)([^]*)/.exec(rest) ?? []
    if (word === 'else') return '{% else %}'
    if (word === 'endif' || word === 'endfor') return closers.pop() ?? ''
    if (word === 'if' || word === 'elif') {
      translator.output += word === 'elif' ? '{% else %}' : ''
      closers.push(`{% endif %}${word === 'elif' ? closers.pop() : ''}`)
      return `{% if ${translator.expression(rest, true)} %}`
    }
    if (!name || !/^(?:set|set_global|for)$/.test(word)) throw new Untranslatable(`it uses "${word}"`)
    const code = translator.expression(value)
    translator.own.add(name)
    if (word !== 'for') return `{% assign ${name} = ${code} %}`
    closers.push('{% endfor %}')
    return `{% for ${name} in ${translator.name(code)} %}`
  }
  const text = template.replace(/\{#[^]*?#\}/g, '').replace(/\s*(\{[{%])-|-([}%]\})\s*/g, '$1$2')
  for (const [i, part] of text.split(/(\{\{[^]*?\}\}|\{%[^]*?%\})/).entries()) {
    const code = part.slice(2, -2).trim()
    const translated = i % 2 === 0 ? part : part[1] === '{' ? `{{ ${translator.expression(code)} }}` : statement(code)
    translator.output += translated
  }
  return `${translator.output.replace(/\n\s*\n/g, '\n').trim()}\n`
}
