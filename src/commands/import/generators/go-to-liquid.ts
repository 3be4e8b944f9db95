// A Hugo shortcode as Liquid, where that is mechanical.
import { Untranslatable } from '../frame/shortcodes.ts'
import { FIELDS, formatDate, FUNCTIONS, TESTS } from './go-functions.ts'
import { type Action, parseGo, type Pipeline, type Term } from './go-syntax.ts'

/** A resource is known by its path, and a `dict` by its members. */
interface Value {
  readonly kind: 'value' | 'test' | 'shortcode' | 'page' | 'site' | 'resources' | 'resource' | 'scratch' | 'dict'
  readonly code: string
  readonly members?: ReadonlyMap<string, Value>
}

const MAX_PARTIALS = 50
const IS_NAME = /^(?:"(?:[^"\\]|\\.)*"|'"'|[\w.-]+(?:\[[^[\]]*\][\w.]*)*)$/

const value = (code: string): Value => ({ kind: 'value', code })
const member = (of: string, key: string): string =>
  /^"[a-z_][\w-]*"$/i.test(key) && key !== '"size"' ? `${of}.${key.slice(1, -1)}` : `${of}[${key}]`

class Translator {
  output = ''
  readonly #partial: (name: string) => string | undefined
  #variables = new Map<string, Value>()
  #dots: Value[] = []
  /** Keeps a partial's variables apart from its caller's. */
  #suffix = ''
  #count = 0
  #partials = 0

  constructor(partial: (name: string) => string | undefined) {
    this.#partial = partial
  }

  template(text: string, dot: Value): void {
    const outer = [this.#variables, this.#dots, this.#suffix] as const
    ;[this.#variables, this.#dots, this.#suffix] = [
      new Map([['$', dot]]),
      [dot],
      this.#partials > 0 ? `_${this.#partials}` : '',
    ]
    const closers: string[] = []
    for (const part of parseGo(text)) {
      if (typeof part === 'string') this.output += part.replace(/\{(?=%)/g, "{{ '{' }}")
      else this.#action(part, closers)
    }
    if (closers.length > 0) throw new Untranslatable('a block of it is not closed')
    ;[this.#variables, this.#dots, this.#suffix] = outer
  }

  /** Liquid takes no filters or brackets inside an expression, so such a part gets a name first. */
  #name({ members, code: own }: Value): string {
    const code = members
      ? ['nil', ...[...members].map(([key, each]) => `with: "${key}", ${this.#name(each)}`)].join(' | ')
      : own
    if (IS_NAME.test(code)) return code
    this.output += `{% assign part${++this.#count} = ${code} %}`
    return `part${this.#count}`
  }

  #action({ keyword, variables, pipeline }: Action, closers: string[]): void {
    if (keyword.startsWith('else') || keyword === 'end') this.#dots.pop()
    if (keyword === 'end') return void (this.output += closers.pop() ?? '')
    if (keyword.startsWith('else')) this.output += '{% else %}'
    if (keyword === 'else') return void this.#dots.push(this.#dots.at(-1) as Value)
    if (keyword === 'break' || keyword === 'continue') return void (this.output += `{% ${keyword} %}`)
    if (!/^(?:(?:else )?(?:if|with)|range|)$/.test(keyword)) throw new Untranslatable(`it uses "${keyword}"`)
    const result = this.#pipeline(pipeline)
    const names = variables.map((each) =>
      `${each.slice(1) || 'root'}_`.replace(/(?<!^(?:args|inner|site|post))_$/, this.#suffix),
    )
    if (keyword === 'range') {
      const [item, list] = [names.at(-1) ?? `item${++this.#count}`, this.#name(result)]
      this.output +=
        names.length < 2
          ? `{% for ${item} in ${list} %}`
          : `{% assign ${item}_all = ${list} | pairs %}{% for ${item}_pair in ${item}_all %}{% assign ${names[0]} = ${item}_pair[0] %}{% assign ${item} = ${item}_pair[1] %}`
      for (const [i, each] of variables.entries()) this.#variables.set(each, value(names[i]))
      this.#dots.push(value(item))
      return void closers.push('{% endfor %}')
    }
    if (variables.length > 0) {
      const isPlain = result.code !== ''
      if (isPlain) this.output += `{% assign ${names[0]} = ${result.code} %}`
      this.#variables.set(
        variables[0],
        isPlain ? { ...result, kind: result.kind === 'test' ? 'value' : result.kind, code: names[0] } : result,
      )
    } else if (keyword === '' && result.code !== '' && result.code !== 'nil') {
      // Go escapes by the place of a value, and our JSON is made for a script.
      const isJsonInTag = result.code.endsWith('| json') && /=["'][^"'<>]*$/.test(this.output)
      this.output += `{{ ${result.code}${isJsonInTag ? ' | escape' : ''} }}`
    }
    if (keyword === '') return
    const subject = result.kind === 'test' || result.code === '' ? result : { ...result, code: this.#name(result) }
    this.output += `{% if ${result.kind === 'test' ? result.code : subject.code === '' ? 'true' : `${subject.code} != blank`} %}`
    this.#dots.push(keyword.endsWith('with') ? subject : (this.#dots.at(-1) as Value))
    closers.push(`{% endif %}${keyword.startsWith('else') ? closers.pop() : ''}`)
  }

  #pipeline(commands: Pipeline): Value {
    let piped: Value | undefined
    for (const [first, ...terms] of commands) {
      if (!first) throw new Untranslatable('a pipeline of it is empty')
      piped = this.#term(first, [...terms.map((term) => this.#term(term, [])), ...(piped ? [piped] : [])])
    }
    return piped ?? value('nil')
  }

  #term(term: Term, args: readonly Value[]): Value {
    if ('literal' in term) return value(term.literal)
    const walk = (start: Value): Value =>
      term.fields.reduce(
        (owner, field, i) => this.#field(owner, field, i === term.fields.length - 1 ? args : []),
        start,
      )
    if ('pipeline' in term) return walk(this.#pipeline(term.pipeline))
    const { head, fields } = term
    if (head === '.') return walk(this.#dots.at(-1) as Value)
    if (head === 'site' || head === 'page') return walk({ kind: head, code: '' })
    if (head === 'hugo' && fields[0] === 'Data') return walk({ kind: 'site', code: '' })
    if (head === 'resources') return walk({ kind: 'resources', code: '' })
    const variable = this.#variables.get(head)
    return variable ? walk(variable) : this.#call([head, ...fields].join('.'), args)
  }

  #call(name: string, args: readonly Value[]): Value {
    if (name === 'dict') {
      return {
        kind: 'dict',
        code: '',
        members: new Map(
          args.flatMap((key, i) =>
            i % 2
              ? []
              : [
                  [
                    key.code.slice(1, -1),
                    args[i + 1].code === '' ? args[i + 1] : { ...args[i + 1], code: this.#name(args[i + 1]) },
                  ] as const,
                ],
          ),
        ),
      }
    }
    if (/^(?:partial(?:Cached)?|partials\.Include)$/.test(name)) {
      const text = this.#partial(args[0].code.slice(1, -1))
      if (text === undefined || ++this.#partials > MAX_PARTIALS) {
        throw new Untranslatable(`the partial ${args[0].code} is missing, or calls itself`)
      }
      this.output += `{% capture part${++this.#count} %}`
      const captured = `part${this.#count}`
      this.template(text, args[1] ?? value('nil'))
      this.output += '{% endcapture %}'
      return value(captured)
    }
    if (name === 'cond') {
      const [test, yes, no] = args.map((each) => this.#name(each))
      this.output += `{% assign part${++this.#count} = ${no} %}{% if ${test} != blank %}{% assign part${this.#count} = ${yes} %}{% endif %}`
      return value(`part${this.#count}`)
    }
    const translate = TESTS.get(name) ?? FUNCTIONS.get(name)
    if (
      !translate ||
      (args.some(({ code, members }) => code === '' && !members) && !/ref$|^(?:error|warn)/.test(name))
    ) {
      throw new Untranslatable(`it uses "${name}"`)
    }
    const isText =
      !TESTS.has(name) && /^(?:highlight|transform|trim|replace|split|htmlEscape|strings|findRE)/.test(name)
    const code = translate(
      ...args.map((each) =>
        each.code === '' && !each.members ? '' : isText && each.code === 'inner' ? 'innerText' : this.#name(each),
      ),
    )
    return {
      kind: TESTS.has(name)
        ? 'test'
        : /^(?:or|default)$/.test(name) && args.some(({ kind }) => kind === 'resource')
          ? 'resource'
          : 'value',
      code,
    }
  }

  #field(owner: Value, field: string, args: readonly Value[]): Value {
    const { kind } = owner
    const arg = (index: number): string => this.#name(args.at(index) ?? value('nil'))
    const known = FIELDS[kind]?.[field]
    if (known) return value(known)
    if (kind === 'dict') return owner.members?.get(field) ?? value('nil')
    if (kind === 'shortcode' && field === 'Get') return value(member('args', arg(0)))
    if (kind === 'shortcode' && field === 'IsNamedParams') return { kind: 'test', code: 'args[0] == nil' }
    if (kind === 'shortcode' || kind === 'page') {
      const part = (
        { Page: 'page', Site: 'site', Resources: 'resources', Scratch: 'scratch', Store: 'scratch' } as const
      )[field]
      if (part) return { kind: part, code: '' }
      if (field === 'RenderString') return value(`${arg(-1)} | markdownify`)
      if (field === 'Param') return value(`${member('post', arg(0))} | default: ${member('site.params', arg(0))}`)
    }
    if (kind === 'resources' && /^Get(?:Match)?$/.test(field)) return { kind: 'resource', code: `${arg(0)} | resource` }
    // A picture keeps its own size.
    if (kind === 'resource' && /^(?:Resize|Fit|Fill|Crop|Process|(?:Rel)?Permalink|Name)$/.test(field)) return owner
    if (kind === 'resource' && field === 'Content') return value(`${this.#name(owner)} | read_file`)
    if (kind === 'scratch' && /^[GS]et$/.test(field) && /^"\w+"$/.test(args[0]?.code)) {
      const name = `kept_${args[0].code.slice(1, -1)}`
      if (field === 'Get') return this.#variables.get(name) ?? value(name)
      this.output += `{% assign ${name} = ${args[1].code} %}`
      this.#variables.set(name, { ...args[1], code: name })
      return value('nil')
    }
    if (kind === 'value' && field === 'AddDate') {
      return value(`${this.#name(owner)} | add_date: ${[0, 1, 2].map(arg).join(', ')}`)
    }
    if (kind === 'value' && field === 'Format') return value(formatDate(arg(0), this.#name(owner)))
    // Hugo's own fields begin with a capital, and a site's parameters may be asked for in any case.
    const isData = /^site\.data/.test(owner.code) || /^(?:item\d+|[a-z]\w*)$/.test(owner.code)
    if (kind === 'value' && args.length === 0 && (/^[a-z]/.test(field) || /^(?:post$|site\.)/.test(owner.code))) {
      return value(member(this.#name(owner), `"${isData ? field : field[0].toLowerCase() + field.slice(1)}"`))
    }
    throw new Untranslatable(`it uses ".${field}"`)
  }
}

/** `partial` gives the text of one by name. */
export function goToLiquid(
  template: string,
  partial: (name: string) => string | undefined,
  dot: 'shortcode' | 'page' = 'shortcode',
): string {
  const translator = new Translator(partial)
  translator.template(template, { kind: dot, code: '' })
  return `${translator.output.replace(/(?<=%\})\n{2,}/g, '\n').trim()}\n`
}
