// A small real site in a real Git repository.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { parseHTML } from 'linkedom'
import { jobsIn, Project, temporaryFolder } from './project.js'

const GENERATED = ['build', 'public', 'preview', '.redopress']

export const CONFIG = 'title: Test\nurl: https://example.org/\n'

/** A Markdown post. Values are written as JSON, which is YAML. */
export function post({ body = 'Some text.', ...fields } = {}) {
  return `---\n${Object.entries(fields)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join('')}---\n\n${body}\n`
}

/** `content/NAME.md` for each name, titled in capitals and dated a day apart in this order. */
export const posts = (...names) =>
  Object.fromEntries(
    names.map((name, i) => [
      `content/${name}.md`,
      post({ title: name.toUpperCase(), date: `2020-01-${String(i + 1).padStart(2, '0')}`, body: `Text of ${name}.` }),
    ]),
  )

export class Site extends Project {
  #commits = 0

  async git(...args) {
    return (await this.ok(['git', ...args])).stdout.trim()
  }

  /** Commits are a day apart from 1 June 2021, unless `date` says otherwise. */
  async commit(files = {}, { date, author, message = `Commit ${this.#commits + 1}` } = {}) {
    this.write(files)
    const when = date ?? new Date(Date.UTC(2021, 5, 1 + this.#commits, 12)).toISOString()
    this.#commits++
    const script = 'git add -A && git commit -q --allow-empty "$@"'
    await this.ok(['sh', '-c', script, 'sh', '-m', message, ...(author ? ['--author', author] : [])], {
      env: { GIT_AUTHOR_DATE: when, GIT_COMMITTER_DATE: when },
    })
  }

  /**
   * Builds, and gives the jobs that ran, the files of public/ that were written, and which of those are posts' pages.
   */
  async redo(target, options) {
    const before = this.stamps('public')
    const result = await this.ok(['redo', '-d', target], options)
    const written = Object.entries(this.stamps('public')).flatMap(([name, stamp]) =>
      before[name] === stamp ? [] : [name],
    )
    const jobs = jobsIn(result.stderr).filter((name) => !['all', 'deploy', 'preview'].includes(name))
    const pages = written.filter(
      (name) => name.endsWith('.html') && !/(?:^|\/)(?:index|archive|tags|404|page\/\d+)\.html$/.test(name),
    )
    // Few of these sites have anywhere to deploy to.
    const stderr = result.stderr.replace(/^(?:redo: run |the site is built in ).*\n/gm, '')
    return { ...result, stderr, jobs, written, pages }
  }

  deploy(options) {
    return this.redo('deploy', options)
  }

  /** Runs a deploy that must fail cleanly, and gives its messages. */
  async failure(options) {
    const { status, stderr } = await this.run(['redo', 'deploy'], options)
    assert.equal(status, 1, stderr)
    assert.doesNotMatch(stderr, /^\s+at /m)
    return stderr
  }

  /** A page of public/, parsed. */
  page(name) {
    return parseHTML(this.read(`public/${name}`)).document
  }

  /** The text of each element of a page that a selector matches. */
  texts(name, selector) {
    return [...this.page(name).querySelectorAll(selector)].map((element) => element.textContent.trim())
  }

  /** The header of a post's `.augmented` file. */
  augmented(source) {
    const lines = this.read(`build/${source}.augmented`).split('\n---\n')[0].split('\n').slice(1)
    return Object.fromEntries(
      lines.map((line) => [line.slice(0, line.indexOf(':')), JSON.parse(line.slice(line.indexOf(':') + 1))]),
    )
  }

  /** The same sources and history in another folder, with nothing built. */
  copy() {
    const dir = temporaryFolder()
    cpSync(this.dir, dir, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !GENERATED.some((name) => path === this.path(name)),
    })
    return new Site({}, dir)
  }

  /** The first promise: public/ equals a clean build, byte for byte. */
  async assertNotStale(options) {
    const clean = this.copy()
    await clean.ok(['redo', 'all'], options)
    assert.deepEqual(this.contents('public'), clean.contents('public'))
  }
}

/** A site with these files committed. */
export async function siteWith(files = {}, options) {
  const site = new Site({ 'site.yaml': CONFIG, '.gitignore': GENERATED.map((name) => `/${name}/\n`).join('') })
  await site.git('init', '-q', '-b', 'main')
  await site.commit(files, options)
  return site
}

/** The same, deployed once. */
export async function builtSite(files, options) {
  const site = await siteWith(files, options)
  await site.deploy()
  return site
}
