import type { FeedContents } from '../features/feeds/entries.ts'
import { lowerThisThread } from '../redo/system/priority.ts'

/** Work that depends on its arguments alone, and so can be done on any thread. */
export const WORK = {
  markdown: async (text: string): Promise<string | undefined> =>
    (await import('../pipeline/convert/short-path.ts')).byShortPath(text),
  feed: async (format: 'atom' | 'rss' | 'json', entries: string): Promise<string> =>
    (await import('../features/feeds/formats.ts'))[format](JSON.parse(entries) as FeedContents),
}

export type Kind = keyof typeof WORK
export type Call = readonly [kind: Kind, args: readonly string[]]

export const perform = ([kind, args]: Call): Promise<string | undefined> =>
  (WORK[kind] as (...args: readonly string[]) => Promise<string | undefined>)(...args)

/** The other thread's side. For a call that throws it answers null, and the first thread meets the error itself. */
export function answerCalls(): void {
  lowerThisThread()
  const port = process.getBuiltinModule('node:worker_threads').parentPort
  // Libraries load sooner now than once the build is in full swing.
  let last: Promise<unknown> = Promise.allSettled([WORK.markdown(''), import('../features/feeds/formats.ts')])
  port?.on('message', (calls: Call[]) => {
    last = last.then(async () =>
      port.postMessage(await Promise.all(calls.map((call) => perform(call).catch(() => null)))),
    )
  })
}
