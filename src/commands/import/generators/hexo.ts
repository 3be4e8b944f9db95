import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { Data } from '../../../base/fields/fields.ts'
import { withoutExtension } from '../../../base/links/slugs.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import { globOf, type Move } from '../frame/move.ts'
import { mapOf, type OldPost, type OldSite, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import {
  clockOf,
  dataOf,
  globsFor,
  ignoreKeys,
  IS_MARKDOWN,
  isoOf,
  keyOf,
  languageOf,
  patternFor,
  readPosts,
  siteUrlOf,
  tidyPath,
  zoneOf,
} from '../frame/posts.ts'
import { addShortcodes, outsideCode, ownTagsIn, usesIn } from '../frame/shortcodes.ts'

const OUR_NAMES = {
  year: '{year}',
  month: '{month}',
  day: '{day}',
  title: '{slug}',
  name: '{slug}',
  post_title: '{title}',
  category: '{all-categories}',
}

const REST = "{% assign rest = args.all | remove_first: args[0] | remove: '\"' | strip %}"
const QUOTE = `{% assign words = args.all | split: ' http' %}{% assign after = words[1] | split: ' ' %}{% assign work = after | slice: 1, 99 | join: ' ' -%}
<blockquote>{{ inner | markdown }}{% if args.all != '' %}<footer><strong>{{ words[0] }}</strong>{% if after[0] %} <cite><a href="http{{ after[0] }}">{{ work | default: words[1] }}</a></cite>{% endif %}</footer>{% endif %}</blockquote>`
const CODE = `{% assign words = args.all | split: ' ' %}{% capture title %}{% for word in words %}{% if word contains 'lang:' %}{% assign language = word | remove: 'lang:' %}{% elsif word contains '://' %}{% break %}{% elsif word contains ':' %}{% else %}{{ word }} {% endif %}{% endfor %}{% endcapture -%}
<figure class="code">{% if title != blank %}<figcaption>{{ title | strip }}</figcaption>{% endif %}{{ innerText | highlight: language }}</figure>`
/** Hexo's own tags. */
const KNOWN = {
  blockquote: QUOTE,
  quote: QUOTE,
  codeblock: CODE,
  code: CODE,
  pullquote: '<blockquote class="pullquote {{ args.all }}">{{ inner | markdown }}</blockquote>',
  asset_path: '{{ post.url }}{{ args[0] }}',
  asset_link: `${REST}<a href="{{ args[0] }}">{{ rest | default: args[0] }}</a>`,
  asset_img: `${REST}<img src="{{ args[0] }}" alt="{{ rest }}">`,
  img: `{% for i in (0..4) %}{% if args[i] contains '/' or args[i] contains '.' %}{% assign source = args[i] %}{% break %}{% endif %}{% endfor %}<img src="{{ source }}" alt="">`,
  link: `{% assign words = args.all | split: ' http' %}<a href="http{{ words[1] | split: ' ' | first }}">{{ words[0] }}</a>`,
  post_path: '{{ args[0] | ref }}',
  post_link: `${REST}<a data-wiki="{{ args[0] }}">{{ rest | default: args[0] }}</a>`,
  url_for: '<a href="{{ args[1] | relative_url }}">{{ args[0] }}</a>',
  iframe: `<iframe src="{{ args[0] }}" width="{{ args[1] | default: '100%' }}" height="{{ args[2] | default: 300 }}" loading="lazy" allowfullscreen></iframe>`,
  gist: '<script src="https://gist.github.com/{{ args[0] }}.js{% if args[1] %}?file={{ args[1] }}{% endif %}"></script>',
  jsfiddle:
    '<iframe src="https://jsfiddle.net/{{ args[0] }}/embedded/" width="100%" height="300" loading="lazy"></iframe>',
  note: `<div class="callout callout-{{ args[0] | default: 'note' }}">{% assign title = args.all | remove_first: args[0] | remove: '"' | strip %}{% if title != '' %}<p class="callout-title">{{ title }}</p>{% endif %}{{ inner | markdown }}</div>`,
}

export const recognise = (old: OldSite): string | undefined =>
  old.has('_config.yml') &&
  (/"hexo"\s*:/.test(old.text('package.json')) ||
    old.has('scaffolds') ||
    /^(?:new_post_name|source_dir):/m.test(old.text('_config.yml')))
    ? '_config.yml'
    : undefined

const slugize = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{Mn}/giu, '')
    .normalize('NFC')
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, '-')
    .replace(/^-|-$/g, '')

function pathOf(post: OldPost, name: string, config: Data, zone: string): string {
  const data = dataOf(post)
  const isDated = /:year.*:month.*:day/.test(textOf(config.new_post_name) ?? '')
  const [, day, slug = name] = (isDated && /^(\d{4}-\d\d?-\d\d?)[-/](.*)/.exec(name)) || []
  const date = isoOf(data.date, zone) ?? isoOf(day, zone) ?? '1970-01-01T00:00:00+00:00'
  const clock = clockOf(date, zone)
  const names: Data = {
    ...mapOf(config.permalink_defaults),
    ...data,
    ...clock,
    ...{
      i_month: Number(clock.month),
      i_day: Number(clock.day),
      title: slug,
      name: posix.basename(slug),
      post_title: slugize(keyOf(post, 'title') ?? '').toLowerCase(),
    },
    category:
      textsOf([data.categories ?? data.category].flat(2))
        .map(slugize)
        .join('/') ||
      (textOf(config.default_category) ?? 'uncategorized'),
    hash: createHash('sha1')
      .update(slug + String(Date.parse(date) / 1000))
      .digest('hex')
      .slice(0, 12),
  }
  const pattern = textOf(config.permalink) ?? ':year/:month/:day/:title/'
  const path = tidyPath(
    keyOf(post, 'permalink') ?? pattern.replace(/:(\w*[^_\W])/g, (_whole, key: string) => String(names[key] ?? '')),
  )
  return /\/$|\.html?$/.test(path) ? path : `${path}/`
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = old.data('_config.yml')
  const [content, zone, url] = [
    textOf(config.source_dir) ?? 'source',
    zoneOf(config.timezone),
    siteUrlOf(textOf(config.url)),
  ]
  const folder = (key: string, usual: string): string => tidyPath(`${textOf(config[key]) ?? usual}/`)
  move.set({
    title: textOf(config.title),
    description: textOf(config.description ?? config.subtitle),
    author: textOf(config.author),
    url,
    language: languageOf(textsOf(config.language)[0]),
    timezone: zone,
    content,
    shortcodes: 'tags',
    markdown: { flavor: 'github', captions: true, typography: valueAt(config.marked, 'smartypants') !== false },
    tagPath: `${folder('tag_dir', 'tags')}{tag}/`,
    dataFolder: old.has(`${content}/_data`) ? `${content}/_data` : undefined,
  })
  move.oldOutputs.push(textOf(config.public_dir) ?? 'public')
  move.knowsAllPosts = true
  move.add('ignore', ...textsOf(config.exclude), ...textsOf(config.ignore))
  const sourceOf = (file: string): string => move.sourceOf(file) as string
  const files = old.files(content, (path) => {
    const isHidden = /^[_.]/.test(posix.basename(path)) && !/^_(?:posts|drafts)$/.test(sourceOf(path))
    if (isHidden && posix.basename(path).startsWith('_')) move.add('ignore', globOf(sourceOf(path)))
    return isHidden || sourceOf(path) === '_drafts'
  })
  const all = (
    await readPosts(
      old,
      files.filter((file) => IS_MARKDOWN.test(file) || file.endsWith('.html')),
    )
  ).filter((post) => post.hasFrontMatter || IS_MARKDOWN.test(post.file))
  const posts = all.filter(({ file }) => sourceOf(file).startsWith('_posts/'))
  const templates = all.filter((post) => !posts.includes(post) && post.body.trim() === '')
  const pages = all.filter(
    (post) => !posts.includes(post) && !templates.includes(post) && !/^index\./.test(sourceOf(post.file)),
  )
  move.add('ignore', ...templates.map(({ file }) => globOf(sourceOf(file))))
  move.add(
    'pages',
    ...globsFor(
      pages.map(({ file }) => sourceOf(file)),
      [...posts, ...pages].map(({ file }) => sourceOf(file)),
    ),
  )
  for (const post of pages) {
    move.addresses.set(sourceOf(post.file), {
      url: tidyPath(keyOf(post, 'permalink') ?? `${withoutExtension(sourceOf(post.file))}.html`),
    })
  }

  if (posts.some((post) => dataOf(post).categories)) {
    move.put('taxonomies', 'categories', `${folder('category_dir', 'categories')}{term}/`)
  }
  const names = { ...OUR_NAMES, category: move.settings.taxonomies ? OUR_NAMES.category : 'uncategorized' }
  move.set({
    permalink:
      patternFor(textOf(config.permalink) ?? ':year/:month/:day/:title/', /:(\w*[^_\W])/g, names) ??
      '/{year}/{month}/{day}/{slug}/',
  })
  move.put('redirects', folder('archive_dir', 'archives'), '/archive.html')
  const hasFeed = old.text('package.json').includes('hexo-generator-feed') && valueAt(config.feed, 'enable') !== false
  const types = hasFeed ? textsOf(valueAt(config.feed, 'type') ?? 'atom') : []
  const feeds = types.map((type, i) => tidyPath(textsOf(valueAt(config.feed, 'path'))[i] ?? `${type}.xml`))
  for (const [i, path] of feeds.entries()) {
    move.addFeed({
      path,
      format: types[i] === 'atom' ? 'atom' : 'rss',
      size: Number(valueAt(config.feed, 'limit') ?? 20) || 'all',
    })
  }
  for (const post of posts) {
    const [source, stem] = [sourceOf(post.file), withoutExtension(post.file)]
    const path = pathOf(post, withoutExtension(source).slice('_posts/'.length), config, zone ?? 'UTC')
    move.addresses.set(source, { url: path })
    for (const feed of url ? feeds : []) move.addId(source, feed, url + encodePlace(path.slice(1)))
    if (
      old.isFolder(stem) &&
      !posts.some(({ file }) => file.startsWith(`${stem}/`)) &&
      String(dataOf(post).published) !== 'false'
    ) {
      move.put('static', stem, `${path.replace(/\.html?$|\/$/, '')}/`)
    }
    for (const tag of textsOf(dataOf(post).tags).filter((each) => /[A-Z]/.test(each) && !config.filename_case)) {
      move.put(
        'redirects',
        `${folder('tag_dir', 'tags')}${slugize(tag)}/`,
        `${folder('tag_dir', 'tags')}${slugize(tag).toLowerCase()}/`,
      )
    }
  }
  ignoreKeys(move, all, ['url', 'path', 'id', 'slug', 'template'])

  addShortcodes(move, new Map([...ownTagsIn(all, outsideCode), ...usesIn(all, /\{%\s*(link)\s/g, outsideCode)]), KNOWN)
  for (const file of old.files('scripts')) move.left({ file }, 'this script is not run')
  if (config.theme) {
    move.left(
      old.placeOf('_config.yml', 'theme'),
      'the theme does not carry over; start from "redopress eject layout.liquid"',
    )
  }
}
