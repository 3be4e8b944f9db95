// Answers requests from the files in preview/.
import { closeSync, createReadStream, fstatSync, openSync, readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname } from 'node:path'
import { pipeline } from 'node:stream'
import { lookup } from 'mrmime'
import { decodePercents } from '../../base/links/urls.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { isBelow, realPath } from '../../redo/system/names.ts'

export interface Served {
  /** The preview folder. */
  readonly root: string
  /** The address that the site is built for. Its path is served here too. */
  readonly siteUrl: string
  /** Called before the page is read. */
  scriptTag(isFound: boolean): string
}

const TYPES: Record<string, string | undefined> = {
  '.atom': 'application/atom+xml',
  '.rss': 'application/rss+xml',
  '.gmi': 'text/gemini',
  '.ico': 'image/x-icon',
}
const COMMON = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' }
const NOT_BUILT =
  '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Not found</title><p>There is no page here yet.</p>\n'

function typeOf(path: string): string {
  const type = TYPES[extname(path).toLowerCase()] ?? lookup(path) ?? 'application/octet-stream'
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type
}

/** The first and last byte asked for. Nothing for the whole file, which also answers several ranges at once. */
function rangeOf(header: string | undefined, size: number): [start: number, end: number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? []
  if (!first && !last) return undefined
  if (!first) return [Math.max(size - Number(last), 0), size - 1]
  return last && Number(last) < Number(first)
    ? undefined
    : [Number(first), Math.min(last ? Number(last) : Infinity, size - 1)]
}

function sendFile(request: IncomingMessage, response: ServerResponse, path: string): void {
  // By descriptor, since a build may replace the file meanwhile.
  const fd = openSync(path, 'r')
  const { size } = fstatSync(fd)
  const range = rangeOf(request.headers.range, size)
  const [start, end] = range ?? [0, size - 1]
  const headers = {
    ...COMMON,
    'Content-Type': typeOf(path),
    'Accept-Ranges': 'bytes',
    'Content-Length': Math.max(end - start + 1, 0),
  }
  if (!range) response.writeHead(200, headers)
  else {
    response.writeHead(start > end ? 416 : 206, {
      ...headers,
      'Content-Range': `bytes ${start > end ? '*' : `${start}-${end}`}/${size}`,
    })
  }
  if (start <= end && request.method === 'GET') {
    pipeline(createReadStream('', { fd, start, end }), response, () => undefined)
  } else response.end(() => closeSync(fd))
}

function sendPage(response: ServerResponse, status: number, scriptTag: string, html: Buffer): void {
  const body = Buffer.concat([html, Buffer.from(scriptTag)])
  response
    .writeHead(status, { ...COMMON, 'Content-Type': 'text/html; charset=utf-8', 'Content-Length': body.length })
    .end(body)
}

/** The real path of a file or folder in the preview. Nothing for any other, however the path gets there. */
function locate(root: string, path: string): string | undefined {
  if (path.includes('\0')) return undefined
  const [realRoot, real] = [realPath(root), realPath(`${root}/${path}`)]
  return (real === realRoot || isBelow(real, realRoot)) && statIfPresent(real) ? real : undefined
}

export function serveFile(
  request: IncomingMessage,
  response: ServerResponse,
  { root, siteUrl, scriptTag }: Served,
): void {
  const { pathname, search } = new URL(`http://localhost${request.url?.startsWith('/') ? request.url : '/'}`)
  const subPath = new URL(siteUrl).pathname
  const redirect = (to: string): void =>
    void response.writeHead(302, { ...COMMON, Location: to.replace(/^\/+/, '/') + search }).end()
  if (subPath !== '/' && (pathname === '/' || `${pathname}/` === subPath)) return redirect(subPath)

  const [path, prefix] = [decodePercents(pathname), decodePercents(subPath)]
  const found = path.startsWith(prefix)
    ? locate(root, path.slice(prefix.length) + (path.endsWith('/') ? 'index.html' : ''))
    : undefined
  const stats = found === undefined ? undefined : statIfPresent(found)
  if (stats?.isDirectory() && !path.endsWith('/')) return redirect(`${pathname}/`)
  if (found && stats?.isFile()) {
    return /\.html?$/i.test(found)
      ? sendPage(response, 200, scriptTag(true), readFileSync(found))
      : sendFile(request, response, found)
  }

  const notFound = locate(root, '404.html')
  // Its links are absolute, and would lead to the live site.
  sendPage(
    response,
    404,
    scriptTag(false),
    Buffer.from(notFound ? readFileSync(notFound, 'utf8').replaceAll(siteUrl, () => subPath) : NOT_BUILT),
  )
}
