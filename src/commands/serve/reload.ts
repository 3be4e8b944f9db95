// Live reload: a script that is added to pages as they are served, and the stream of events that it listens to.
import type { ServerResponse } from 'node:http'
import type { Build } from './builder.ts'

export const EVENTS_PATH = '/.redopress/events'

/** Counts, so that a page can tell what it missed while it loaded or was hidden. */
interface State {
  pages: number
  styles: number
  saves: number
  errors: string
  /** The paths of the pages of the post that was saved last. */
  saved: readonly string[]
  /** Where a page goes once it is deleted. Nothing if it is to stay. */
  home?: string
}

const SCRIPT = String.raw`
let events, overlay
const scrolled = sessionStorage.getItem('redopress ' + location.pathname)
sessionStorage.removeItem('redopress ' + location.pathname)
if (scrolled) addEventListener('load', () => scrollTo({ ...JSON.parse(scrolled), behavior: 'instant' }))
// A save may be told of while the page reloads for another change.
state.saves = Number(sessionStorage.getItem('redopress saves') ?? state.saves)
sessionStorage.removeItem('redopress saves')

function showErrors(errors) {
  overlay?.remove()
  if (!errors) return
  overlay = Object.assign(document.createElement('pre'), { id: 'redopress-errors', role: 'alert', dir: 'ltr', textContent: errors })
  overlay.style.cssText = 'position:fixed;inset:auto 0 0;z-index:2147483647;max-height:60vh;overflow:auto;margin:0;padding:1.25rem;' +
    'border-top:4px solid #e5484d;border-radius:0;background:#1c1213;color:#ffd1d3;font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap'
  document.documentElement.append(overlay)
}

function swapStyles(version) {
  for (const link of document.querySelectorAll('link[rel~=stylesheet]:not([data-replaced])')) {
    const url = new URL(link.href)
    if (url.origin !== location.origin) continue
    url.searchParams.set('redopress', version)
    const next = Object.assign(link.cloneNode(), { href: url.href })
    next.onload = next.onerror = () => link.remove()
    link.dataset.replaced = ''
    link.after(next)
  }
}

const tidy = (path) => unescape(path).replace(/\/index\.html$/, '/')

async function isGone() {
  const response = await fetch(location.pathname, { method: 'HEAD' }).catch(() => undefined)
  return response?.status === 404
}

async function update(next) {
  const isElsewhere = next.saves !== state.saves && next.saved.length > 0 && next.saved.every((path) => tidy(path) !== tidy(location.pathname))
  if (isElsewhere || next.pages !== state.pages) events.close()
  if (isElsewhere) return location.assign(next.saved[0])
  if (next.pages !== state.pages) {
    sessionStorage.setItem('redopress saves', next.saves)
    if (next.home && wasFound && (await isGone())) return location.replace(next.home)
    sessionStorage.setItem('redopress ' + location.pathname, JSON.stringify({ left: scrollX, top: scrollY }))
    return location.reload()
  }
  if (next.styles !== state.styles) swapStyles(next.styles)
  showErrors((state = next).errors)
}

// A browser allows six connections to a host, so hidden tabs give theirs up.
function listen() {
  events?.close()
  if (document.hidden) return
  events = new EventSource('${EVENTS_PATH}')
  events.onmessage = ({ data }) => update(JSON.parse(data))
}
document.addEventListener('visibilitychange', listen)
// A page that Back restores has closed its stream.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload())
showErrors(state.errors)
listen()`

export class Reloader {
  /** Starts from the clock, so that pages left open reload when a new server starts. */
  readonly #state: State = { pages: Date.now(), styles: 0, saves: 0, errors: '', saved: [] }
  readonly #listeners = new Set<ServerResponse>()

  /** A tag for the end of a page, which must be read after this is called. */
  scriptTag(isFound: boolean): string {
    return `<script type="module">let wasFound = ${isFound}, state = ${JSON.stringify(this.#state).replaceAll('<', '\\u003c')}${SCRIPT}</script>\n`
  }

  listen(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).write('retry: 500\n')
    response.on('close', () => this.#listeners.delete(response))
    this.#listeners.add(response)
    this.#send(response)
  }

  announce({ isOk, messages, changed }: Build, home?: string, saved: readonly string[] = []): void {
    Object.assign(this.#state, { home }, saved.length > 0 && { saved, saves: this.#state.saves + 1 })
    if (changed.some((file) => !file.endsWith('.css'))) this.#state.pages++
    else if (changed.length > 0) this.#state.styles++
    this.#state.errors = isOk ? '' : messages.trim()
    for (const listener of this.#listeners) this.#send(listener)
  }

  #send(response: ServerResponse): void {
    response.write(`data: ${JSON.stringify(this.#state)}\n\n`)
  }
}
