// Jekyll's tags, and any other as a shortcode.
import { posix } from 'node:path'
import {
  type Context,
  Hash,
  type Liquid,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  toPromise,
} from 'liquidjs'
import type { Expansion } from './expansion.ts'
import { runShortcode } from './run.ts'
import { linkToSource } from './sources.ts'
import { argsIn } from './syntax/tags.ts'

/** Stands before a link that is whole, so that the site's address can be taken off in front of it. */
export const WHOLE_LINK = '\ufddf'

interface Use {
  /** With any `{{ }}` in them rendered. */
  readonly args: string
  readonly inner?: string
  readonly context: Context
}

type Renderer = (text: string, file: string, context: Context) => Promise<string>

function register(liquid: Liquid, name: string, isBlock: boolean, run: (use: Use) => Promise<string>): void {
  class Own extends Tag {
    readonly #body: Template[] = []

    constructor(token: TagToken, rest: TopLevelToken[], engine: Liquid) {
      super(token, rest, engine)
      if (!isBlock) return
      const stream = engine.parser.parseStream(rest)
      stream
        .on(`tag:end${name}`, () => stream.stop())
        .on('template', (template: Template) => this.#body.push(template))
        .on('end', () => {
          throw new Error(`{% ${name} %} is not closed; add {% end${name} %}`)
        })
        .start()
    }

    *render(context: Context): Generator<unknown, string, string> {
      const typed = this.token.args
      const args = typed.includes('{{') ? yield liquid.renderer.renderTemplates(liquid.parse(typed), context) : typed
      const inner = isBlock ? yield liquid.renderer.renderTemplates(this.#body, context) : undefined
      return yield run({ args: args.trim(), inner, context })
    }
  }
  liquid.registerTag(name, Own)
}

export function addJekyllTags(liquid: Liquid, expansion: Expansion, render: Renderer): void {
  const { conversion, held } = expansion
  const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/, '$2')
  const including =
    (folder: string) =>
    async ({ args, context }: Use): Promise<string> => {
      const [, name, rest] = /^("[^"]*"|'[^']*'|[^\s,]*)([^]*)/.exec(args) as string[]
      const file = posix.join(folder, unquoted(name))
      const text = await conversion.include(file)
      if (text === undefined) throw new Error(`there is no ${file} to include; add it, or correct the name`)
      const values = await toPromise(
        new Hash(rest.replace(/^\s*,/, ''), !/^[\s,]*[\w-]+\s*:/.test(rest)).render(context),
      )
      context.push({ include: values })
      return expansion.inside(file, () => render(text, file, context)).finally(() => context.pop())
    }
  for (const name of ['include', 'include_cached']) register(liquid, name, false, including('_includes'))
  register(liquid, 'include_relative', false, including(posix.dirname(conversion.file)))
  register(
    liquid,
    'link',
    false,
    async ({ args }) => WHOLE_LINK + (await linkToSource(expansion, `/${unquoted(args)}`)),
  )
  register(
    liquid,
    'post_url',
    false,
    async ({ args }) => WHOLE_LINK + (await linkToSource(expansion, unquoted(args).replace(/^\//, ''))),
  )
  register(liquid, 'highlight', true, async ({ args, inner = '' }) => {
    const [language, ...options] = args.split(/\s+/)
    return held.hold(await expansion.code(inner, language, options.join(' ')))
  })
  // Nunjucks's `assign`, which also takes lists and maps.
  register(liquid, 'set', false, async ({ args, context }) => {
    const [, name, value] = /^(\w+)\s*=\s*([^]+)/.exec(args) ?? []
    if (!name) throw new Error('"set" needs a name and a value; write it like {% set size = 3 %}')
    const { default: yaml } = await import('js-yaml')
    const isData = /^[[{]/.test(value) && !/[&*]\w/.test(value.replace(/"[^"]*"|'[^']*'/g, ''))
    ;(context.bottom() as Record<string, unknown>)[name] = isData
      ? yaml.load(value.replace(/\n\s*/g, ' '), { schema: yaml.CORE_SCHEMA })
      : await liquid.evalValue(value, context)
    return ''
  })
  // These would read the disk behind the job's back.
  for (const name of ['render', 'layout', 'block']) delete liquid.tags[name]
}

const TAG_NAME = /\{%-?\s{0,9}([a-z_][\w-]*)/gi

/** Makes a shortcode of each tag of the text that Liquid lacks. It holds text if the text closes it. */
export function addShortcodeTags(liquid: Liquid, expansion: Expansion, text: string): void {
  const names = new Set([...text.matchAll(TAG_NAME)].map(([, name]) => name))
  for (const name of names) {
    if (Object.hasOwn(liquid.tags, name) || /^(?:end.*|else|elsif|when)$/.test(name)) continue
    register(liquid, name, names.has(`end${name}`), ({ args, inner, context }) => {
      const lookUp = (word: string): unknown =>
        /^[a-z_][\w.-]*$/i.test(word) && word !== 'site' && word !== 'page'
          ? context.getSync(word.split('.'))
          : undefined
      return runShortcode(expansion, {
        name,
        args: argsIn(args, lookUp),
        inner,
        convertsInner: inner !== undefined,
        file: expansion.conversion.file,
      })
    })
  }
}
