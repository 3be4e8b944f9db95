import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { quoteForShell } from '../base/text/words.ts'
import { CONFIG_FILE } from '../model/settings/layout.ts'
import { nearestWith } from '../redo/interface/project.ts'
import { UsageError } from '../redo/system/errors.ts'
import { readIfPresent, statIfPresent } from '../redo/system/files.ts'
import { parseCommand, print } from './common/command.ts'
import { HANDED_OVER, handOverFor } from './common/hand-over.ts'

export const usage = '[DIR]'
export const details = `It makes a Git repository if there is none, and overwrites nothing.

  redopress init blog
  cd blog && redo deploy`

const IGNORED = ['/build/', '/public/', '/preview/', '/.redopress/', '/node_modules/', '/.redo/', '/.do_built*']

const config = (title: string): string => `title: ${JSON.stringify(title)}
# The address that the site will have. Feeds and the sitemap need it.
# url: https://example.org/

# The permanent id of the feeds. Never change it.
id: urn:uuid:${randomUUID()}

shortcodes: hugo
markdown:
  typography: true
  attributes: true
  definitions: true
  callouts: true

# The files in a post's own folder are published beside its page.
postFiles: beside

# For the theme. "list" may be summaries or covers.
params:
  related: true

# Where "redo deploy" sends the site.
# deploy: /var/www/blog
`

const SAMPLES = {
  'content/hello.md': `---
title: Hello
tags: [notes]
---

This is a post. Edit \`content/hello.md\`, or put another file beside it, and run \`redo deploy\`.

## Dates

Git dates each post and names its authors. Until you commit this one, it is labelled as a draft
and stays out of the feeds.
`,
  'content/drafts/idea.md': `---
title: An idea
---

Nothing in \`drafts/\` is deployed. See it with \`redopress serve\`, and publish it with \`redopress publish idea\`.
`,
  'content/pages/about.md': `---
title: About
---

A page has no date and is in no list. This one is \`content/pages/about.md\`.
`,
}

function ignoreGenerated(base: string): void {
  const text = readIfPresent(`${base}/.gitignore`)?.toString() ?? ''
  const missing = IGNORED.filter((line) => !text.split(/\r?\n/).includes(line))
  appendFileSync(
    `${base}/.gitignore`,
    (text === '' || text.endsWith('\n') ? '' : '\n') + missing.map((line) => `${line}\n`).join(''),
  )
}

/** The manual pushes `main`, where Git by itself would make `master`. A user's own choice stands. */
function makeRepository(base: string): boolean {
  const git = (...args: string[]): boolean => spawnSync('git', args, { cwd: base }).status === 0
  return git('init', '--quiet', ...(git('config', 'init.defaultBranch') ? [] : ['--initial-branch=main']))
}

export function run(args: string[]): number {
  const [folder = '.'] = parseCommand('init', args, {}, [0, 1]).positionals
  const base = resolve(folder)
  if (existsSync(`${base}/${CONFIG_FILE}`)) {
    throw new UsageError(`redopress init: ${folder} is a site already; run "redo deploy" there, or name another folder`)
  }
  if (statIfPresent(base)?.isDirectory() === false) {
    throw new UsageError(`redopress init: ${folder} is a file; name a folder`)
  }
  const files = {
    [CONFIG_FILE]: config(basename(base)),
    ...Object.fromEntries(HANDED_OVER.map((target) => [`${target}.do`, handOverFor(target)])),
    ...(existsSync(`${base}/content`) ? {} : SAMPLES),
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(`${base}/${name}`), { recursive: true })
    if (!existsSync(`${base}/${name}`)) writeFileSync(`${base}/${name}`, text)
  }
  ignoreGenerated(base)
  if (nearestWith('.git', base) === undefined && !makeRepository(base)) {
    print('Git could not make a repository here; install it, so that it can date the posts.\n')
  }
  const cd = base === process.cwd() ? '' : `  cd ${quoteForShell(folder.startsWith('-') ? `./${folder}` : folder)}\n`
  print(`Made a site in ${base}. Next:\n\n${cd}  redo deploy\n\n`)
  print('Then open public/index.html, or write with `redopress new "A title"` and `redopress serve`.\n')
  return 0
}
