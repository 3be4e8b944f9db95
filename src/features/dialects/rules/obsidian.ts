// Obsidian's embeds, links by name, marks and block ids. Its comments are taken out when a post is read.
import { posix } from 'node:path'
import { html } from 'redopress'
import type { Rule, Source } from '../text/source.ts'
import { listsOf } from './attributes.ts'

const MEDIA: readonly (readonly [RegExp, tag: string])[] = [
  [/\.(?:a?png|jpe?g|gif|webp|avif|bmp|svg)$/i, 'img'],
  [/\.(?:mp4|webm|ogv|mov|mkv)$/i, 'video'],
  [/\.(?:mp3|wav|m4a|ogg|opus|flac)$/i, 'audio'],
]
const IS_FILE = /\.(?!md$)[a-z][a-z\d]{1,4}$/i
const MAX_DEPTH = 5
/** For one post, with all that it embeds. */
const MAX_NOTES = 200
/** By job: how many notes it has embedded, and the posts that the present one is shown in. */
const progress = new WeakMap<object, { count: number; around: string[] }>()

const linkTo = (path: string): string =>
  `/${path.split('/').map(encodeURIComponent).join('/')}`.replace(/[()]/g, (sign) => (sign === '(' ? '%28' : '%29'))

function mediaOf(tag: string, url: string, labels: readonly string[]): string {
  const [, width, height] = /^(\d+)(?:x(\d+))?$/.exec(labels.at(-1) ?? '') ?? []
  const size = (width ? ` width="${width}"` : '') + (height ? ` height="${height}"` : '')
  const alt = html.escape(labels.slice(0, width ? -1 : undefined).join(' '))
  const src = `src="${html.escape(url)}"${size}`
  return tag === 'img' ? `<img ${src} alt="${alt}">` : `<${tag} ${src} controls></${tag}>`
}

const folded = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

/** A heading with what lies under it, or the block that ends in `^id`. */
async function partOf(body: string, part: string, { conversion }: Source): Promise<string | undefined> {
  if (part === '') return body
  if (part.startsWith('^')) {
    const blocks = body.split(/\n[ \t]*\n|\n(?=[ \t]*(?:[-+*]|\d+\.) )/)
    const at = blocks.findIndex((block) => block.trimEnd().toLowerCase().endsWith(part.toLowerCase()))
    return at < 0 ? undefined : blocks[at].trimEnd().slice(0, -part.length).trim() || blocks[at - 1]
  }
  const code = (await conversion.verbatimIn(body)).filter(({ isBlock }) => isBlock)
  const headings = [...body.matchAll(/^(#{1,6}) +(.*)/gm)].filter(
    ({ index }) => !code.some(({ start, end }) => start <= index && index < end),
  )
  const first = headings.find(([, , title]) => folded(title) === folded(part.split('#').at(-1) ?? ''))
  return (
    first &&
    body.slice(
      first.index,
      headings.find(({ 1: level, index }) => index > first.index && level.length <= first[1].length)?.index,
    )
  )
}

/** Nothing for a note that is missing or withheld, or that is being shown already. */
async function embeddedNote(source: Source, name: string, part: string): Promise<string | undefined> {
  const { conversion, post } = source
  const path = name === '' ? post.source : await conversion.findSource(name)
  const state = progress.get(conversion.job) ?? { count: 0, around: [] }
  const { around, count } = state
  if (path === undefined || around.length >= MAX_DEPTH || count >= MAX_NOTES) return undefined
  if (part === '' && [...around, post.source].includes(path)) return undefined
  progress.set(conversion.job, Object.assign(state, { count: count + 1 }))
  const note = await conversion.includePost(path)
  const body = note?.type === 'text/markdown' ? await partOf(note.body, part, source) : undefined
  if (!note || body === undefined) return undefined
  const bodyLine = note.bodyLine + note.body.slice(0, Math.max(note.body.indexOf(body), 0)).split('\n').length - 1
  around.push(post.source)
  const converted = await conversion.convert({ ...note, body, bodyLine }).finally(() => around.pop())
  const markup = html.replaceLinks(converted, ({ attribute, url }) =>
    attribute === 'data-wiki' || /^(?:[a-z][a-z\d+.-]*:|[/#])/i.test(url)
      ? undefined
      : posix.join(linkTo(posix.dirname(path)), url),
  )
  return `<div class="embed">\n${markup.replace(/(?<=<h[1-6]) id="[^"]*"/g, '')}\n</div>`
}

export const embeds: Rule = {
  sign: /\[\[|\|\d+(?:x\d+)?\]\(/,
  async apply(source) {
    await source.replace(
      /(!?)\[\[([^[\]\n]{1,300})\]\]|!\[([^[\]\n]{0,300}\|\d+(?:x\d+)?)\]\(([^()\s]+)\)/g,
      async ([, isEmbed, inside, sized, address], typed) => {
        if (sized) return mediaOf('img', address, sized.split('|'))
        const [target, ...labels] = inside.split(/\\?\|/).map((each) => each.trim())
        const [name, part = ''] = target.split(/#(.*)/)
        const path = IS_FILE.test(name) ? await source.conversion.findSource(name) : undefined
        const tag = isEmbed && MEDIA.find(([pattern]) => pattern.test(name))?.[1]
        if (tag) return source.hold(mediaOf(tag, linkTo(path ?? name), labels))
        if (path !== undefined && IS_FILE.test(path)) {
          return source.hold(`<a href="${linkTo(path)}">${html.escape(labels[0] ?? name)}</a>`)
        }
        const note = isEmbed ? await embeddedNote(source, name, part) : undefined
        if (note !== undefined) return source.hold(note)
        // Its signs are no Markdown, and no typography may change its name.
        const label = labels[0] ?? (part ? [name, part.replace(/^\^/, '')].filter(Boolean).join(' > ') : undefined)
        if (/^[\d\s.,-]+$/.test(inside) && inside.includes(',')) return undefined
        const wiki = `data-wiki="${html.escape(name.replace(/\.md$/i, '') + (part && `#${part.split('#').at(-1)}`))}"`
        return label === undefined ? typed.replace(/^!/, '') : `<a ${wiki}>${label}</a>`
      },
    )
  },
}

/** A link in Markdown may count from the vault's root too, or give only a name. */
export const vaultLinks: Rule = {
  sign: /\]\((?![a-z]+:|\/\/|#)/,
  async apply(source) {
    await source.replace(
      /(?<=\]\()(?![a-z][a-z\d+.-]*:|\/\/|#)(?:<([^<>#\n]{1,500})(#[^<>\n]*)?>|((?:[^\s()#]|\([^\s()#]{0,100}\)){1,500}))/g,
      async ([, bracketed, anchor = '', bare]) => {
        const name =
          bracketed ??
          bare.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString())
        const path = await source.conversion.findSource(name)
        return path && linkTo(path) + encodeURI(anchor.toWellFormed())
      },
    )
  },
}

export const marks: Rule = {
  sign: /==[^\s=]/,
  async apply(source) {
    const pattern =
      /\$[^$\n]*\$|\]\([^()\n]*\)|https?:\/\/\S*|(?<![=\\])(==)(?=[^\s=])[^\n]{1,2000}?(?<=[^\s=])==(?!=)/g
    await source.replace(pattern, ([, isMark], typed) => (isMark ? `<mark>${typed.slice(2, -2)}</mark>` : undefined))
  },
}

export const blockIds: Rule = {
  sign: /\s\^[a-z\d-]+[ \t]*(?:\n|$)/i,
  async apply(source) {
    const lists = listsOf(source)
    const isMarked = await source.replace(/\$\$[^$]*\$\$|(^|[ \t])\^([a-z\d-]{1,100})[ \t]*$/gim, ([, gap, id]) => {
      if (id === undefined) return undefined
      const pairs = [['id', id.toLowerCase()]] as const
      return gap ? lists.inline({ owner: 'parent', pairs }) : lists.block({ owner: 'previous', pairs })
    })
    return isMarked ? lists.apply : undefined
  },
}
