// The shortcodes that every site has, under Hugo's names and arguments.
import { html, settingsOf } from 'redopress'
import type { Expansion } from './expansion.ts'
import { include } from './include.ts'
import { linkToSource } from './sources.ts'
import { type Args, type Call, textOf } from './syntax/calls.ts'

/** A call whose inner shortcodes have run, with the file that it stands in. */
export interface Invocation extends Pick<Call, 'name' | 'args' | 'convertsInner'> {
  readonly inner?: string
  readonly file: string
}

type Shortcode = (call: Invocation, expansion: Expansion) => string | Promise<string>

const isOn = (value: unknown): boolean => /^(?:true|1)$/.test(textOf(value))

const isScript = (url: string): boolean => URL.canParse(url) && new URL(url).protocol === 'javascript:'

/** Leaves out those with no value, and an address that would run a script. */
const attributes = (values: Readonly<Record<string, unknown>>): string =>
  Object.entries(values)
    .filter(([name, value]) => textOf(value) !== '' && !(name === 'href' && isScript(textOf(value))))
    .map(([name, value]) => ` ${name}="${html.escape(textOf(value))}"`)
    .join('')

/** An argument may hold Markdown, but no HTML. */
const fromMarkdown = (value: unknown, expansion: Expansion): Promise<string> =>
  expansion.convertInline(textOf(value).replace(/(`+)[^`]*\1|</g, (found) => (found === '<' ? '&lt;' : found)))

function needed({ name, args }: Invocation, key: string): string {
  const value = textOf(args[key] ?? args[0])
  if (value === '') throw new Error(`"${name}" needs "${key}"; write it like ${key}="…"`)
  return value
}

const figure: Shortcode = async (call, expansion) => {
  const { args } = call
  const linked = (markup: string, link: Args): string => (link.href ? `<a${attributes(link)}>${markup}</a>` : markup)
  const caption = await fromMarkdown(args.caption, expansion)
  const credit = linked(await fromMarkdown(args.attr, expansion), { href: args.attrlink })
  const { width, height, loading } = args
  const alt = html.escape(textOf(args.alt ?? html.text(caption)))
  const image = `<img${attributes({ src: needed(call, 'src'), width, height, loading })} alt="${alt}">`
  const title = args.title === undefined ? '' : `<h4>${html.escape(textOf(args.title))}</h4>`
  const words = title + (caption || credit ? `<p>${[caption, credit].filter(Boolean).join(' ')}</p>` : '')
  const picture = linked(image, { href: args.link, target: args.target, rel: args.rel })
  return expansion.held.hold(
    `<figure${attributes({ class: args.class })}>${picture}${words && `<figcaption>${words}</figcaption>`}</figure>`,
  )
}

const details: Shortcode = async ({ args, inner = '' }, expansion) => {
  const [summary, content] = [
    await fromMarkdown(args.summary ?? args[0] ?? 'Details', expansion),
    await expansion.convert(inner, expansion.post.type),
  ]
  const own = attributes({ class: args.class, name: args.name, title: args.title }) + (isOn(args.open) ? ' open' : '')
  return expansion.held.hold(`<details${own}><summary>${summary}</summary>\n${content}\n</details>`)
}

function player(src: string, title: string, args: Args, { held }: Expansion): string {
  const style = args.class ? undefined : 'width: 100%; aspect-ratio: 16 / 9; border: 0'
  const frame = attributes({ src, title: args.title ?? title, loading: args.loading ?? 'lazy', style })
  const fullScreen = textOf(args.allowFullScreen) === 'false' ? '' : ' allowfullscreen'
  const policy = ' referrerpolicy="strict-origin-when-cross-origin"'
  return held.hold(
    `<div${attributes({ class: args.class ?? 'video' })}><iframe${frame}${policy}${fullScreen}></iframe></div>`,
  )
}

const youtube: Shortcode = (call, expansion) => {
  const { args } = call
  const [id, typedQuery = ''] = needed(call, 'id').split(/[?&](.*)/)
  const query = new URLSearchParams(typedQuery)
  for (const key of ['start', 'end']) if (args[key] !== undefined) query.set(key, textOf(args[key]))
  for (const key of ['autoplay', 'loop', 'mute']) if (isOn(args[key])) query.set(key, '1')
  // Browsers start only a silent video by themselves, and YouTube loops only a list.
  if (isOn(args.autoplay)) query.set('mute', '1')
  if (isOn(args.loop)) query.set('playlist', id)
  if (args.controls !== undefined && !isOn(args.controls)) query.set('controls', '0')
  const src = `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}${query.size > 0 ? `?${query}` : ''}`
  return player(src, 'YouTube video', args, expansion)
}

const vimeo: Shortcode = (call, expansion) =>
  player(
    `https://player.vimeo.com/video/${encodeURIComponent(needed(call, 'id'))}?dnt=1`,
    'Vimeo video',
    call.args,
    expansion,
  )

const param: Shortcode = async (call, { conversion, post, held }) => {
  const path = needed(call, 'name')
  const pick = (values: unknown): unknown =>
    path
      .split('.')
      .reduce(
        (map, key) => Object.entries(map ?? {}).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1],
        values,
      )
  const { title, slug, tags, created: date, summary: description, params } = post
  const value =
    pick({ title, slug, tags, date, description, ...params }) ??
    pick(params?.params) ??
    pick((await settingsOf(conversion.job, post.edition))('params'))
  if (value === undefined) {
    throw new Error(`there is no parameter "${path}"; add it to the front matter, or to "params" in site.yaml`)
  }
  return held.hold(html.escape(Array.isArray(value) ? value.join(', ') : String(value)))
}

const ref: Shortcode = (call, expansion) => linkToSource(expansion, needed(call, 'path'))

export const BUILT_IN: Readonly<Record<string, Shortcode>> = {
  figure,
  details,
  youtube,
  vimeo,
  param,
  ref,
  relref: ref,
  highlight: async ({ args, inner = '' }, expansion) =>
    expansion.held.hold(await expansion.code(inner, textOf(args.lang ?? args[0]), textOf(args.options ?? args[1]))),
  include: ({ args, file }, expansion) => include(args, file, expansion),
}
