// `redopress serve`: watches, builds, serves and reloads.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { encodePlace } from '../../base/links/urls.ts'
import { CONFIG_FILE, type Layout } from '../../model/settings/layout.ts'
import { CONFIG, PREVIEW_OUTPUT } from '../../model/tree.ts'
import { BuildError, errorCode, messageOf } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { Table } from '../../redo/tables/tables.ts'
import { type Build, Builder } from './builder.ts'
import { serveFile } from './files.ts'
import { placesOfSaved } from './follow.ts'
import { EVENTS_PATH, Reloader } from './reload.ts'
import { watchSite } from './watch.ts'

/** A page on another site can point its own name at 127.0.0.1, but cannot change the Host that it sends. */
const OWN_HOST = /^(?:(?:[\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i
const MODULE = /\.(?:[cm]?[jt]s|json)$/
/** Long enough for the writes of one save to arrive together. */
const SETTLE_MS = 2
/** The search index can take seconds to make, so it is left as it was until a browser asks for it. */
const ON_DEMAND = /(?:^|\/)pagefind\//

export interface ServeOptions {
  readonly base: string
  /** Whether the browser goes to the post that was saved, and home from a page that has gone. */
  readonly follows: boolean
  /** May throw while site.yaml is broken. */
  layout(): Layout
  report(text: string): void
}

export class PreviewServer {
  readonly #options: ServeOptions
  readonly #builder: Builder
  readonly #reloader = new Reloader()
  readonly #http: Server = createServer((request, response) => void this.#answer(request, response))
  readonly #changed = new Set<string>()
  /** Since the last build that succeeded. */
  readonly #saved = new Set<string>()
  #building: Promise<void> | undefined
  #firstBuild: Promise<void> | undefined
  #watching: { readonly layout: string; stop(): Promise<void> } | undefined
  #siteUrl = 'http://localhost/'
  #content = ''
  #lastMessages = ''
  /** Also while a build runs. */
  #wasHurried = true
  #mayHurry = true
  #isClosed = false

  constructor(options: ServeOptions) {
    this.#options = options
    this.#builder = new Builder(options.base)
  }

  /** Resolves to the site's address here, after the first build. */
  async start(port: number): Promise<string> {
    await new Promise<void>((done, fail) => this.#http.once('error', fail).listen(port, '127.0.0.1', done)).catch(
      (error: unknown) => {
        const why = errorCode(error) === 'EADDRINUSE' ? 'is taken' : `cannot be used (${messageOf(error)})`
        throw new BuildError({ message: `redopress serve: port ${port} ${why}; choose another with --port` })
      },
    )
    await (this.#firstBuild = this.#noteChange(`${this.#options.base}/${CONFIG_FILE}`))
    return `http://localhost:${(this.#http.address() as AddressInfo).port}${new URL(this.#siteUrl).pathname}`
  }

  async close(signal: NodeJS.Signals): Promise<void> {
    this.#isClosed = true
    this.#builder.stop(signal)
    this.#http.close().closeAllConnections()
    await this.#building
    await this.#watching?.stop()
  }

  #noteChange(path: string): Promise<void> {
    this.#changed.add(path)
    return (this.#building ??= this.#buildUntilQuiet())
  }

  /** A save during a build leads to one more build, so the last save is always the one on screen. */
  async #buildUntilQuiet(): Promise<void> {
    do {
      await new Promise((resume) => setTimeout(resume, SETTLE_MS))
      const changed = [...this.#changed]
      this.#changed.clear()
      for (const path of changed) this.#saved.add(path)
      if (changed.some((path) => path.endsWith(`/${CONFIG_FILE}`))) await this.#watch()
      // Node never loads a module twice.
      if (changed.some((path) => MODULE.test(path))) this.#builder.stop()
      const isHurried = this.#mayHurry
      this.#mayHurry = true
      this.#wasHurried = true
      if (!this.#isClosed) this.#show(await this.#builder.build(isHurried))
      this.#wasHurried = isHurried
    } while ((this.#changed.size > 0 || !this.#mayHurry) && !this.#isClosed)
    this.#building = undefined
  }

  /** Starts watching, or starts again if the site's folders have moved. */
  async #watch(): Promise<void> {
    const { base, layout: readLayout, report } = this.#options
    let layout: Layout = { content: '', output: 'public', theme: '', features: [], layers: [] }
    try {
      layout = readLayout()
    } catch {
      // The build reports it.
      if (this.#watching) return
    }
    this.#content = layout.content
    if (this.#watching?.layout === JSON.stringify(layout)) return
    await this.#watching?.stop()
    const stop = await watchSite(base, layout, {
      onChange: (path) => void this.#noteChange(path),
      onError: (message) => report(`${message}\n`),
    })
    this.#watching = { layout: JSON.stringify(layout), stop }
  }

  #show(build: Build): void {
    if (this.#isClosed) return
    const { base, follows, report } = this.#options
    const config = readIfPresent(`${base}/${CONFIG}`)
    if (build.isOk && config) this.#siteUrl = new Table(config.toString(), CONFIG).get('url') as string
    const home = follows ? new URL(this.#siteUrl).pathname : undefined
    const places = follows && build.isOk ? placesOfSaved(base, this.#content, [...this.#saved]) : []
    if (build.isOk) this.#saved.clear()
    this.#reloader.announce(
      // Whoever asked for those is about to get them, and a reload would lose what they have typed.
      { ...build, changed: build.changed.filter((file) => !ON_DEMAND.test(file)) },
      home,
      places.map((place) => `${home}${encodePlace(place)}`),
    )
    // Warnings that still hold are not repeated at every save.
    const lines = build.messages.trimEnd().split('\n')
    const counts = build.isOk ? lines.pop() : undefined
    const messages = lines.map((line) => `${line}\n`).join('')
    const isNews = messages !== this.#lastMessages
    if (isNews) report(messages)
    if (counts && (isNews || build.changed.length > 0)) report(`${counts}\n`)
    this.#lastMessages = messages
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
    if (!OWN_HOST.test(request.headers.host ?? '')) return refuse(403, 'This preview answers only to localhost.')
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(405, 'This preview answers only GET and HEAD.')
    }
    if (request.url === EVENTS_PATH) return this.#reloader.listen(response)
    await this.#firstBuild
    if (this.#wasHurried && ON_DEMAND.test(request.url ?? '')) {
      this.#mayHurry = false
      await (this.#building ??= this.#buildUntilQuiet())
    }
    try {
      serveFile(request, response, {
        root: `${this.#options.base}/${PREVIEW_OUTPUT}`,
        siteUrl: this.#siteUrl,
        scriptTag: (isFound) => this.#reloader.scriptTag(isFound),
      })
    } catch (error) {
      refuse(500, messageOf(error))
    }
  }
}
