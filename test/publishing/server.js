// A site, and a bare repository with the hook that publishes it.
import { Site, siteWith } from '../helpers/site.js'

export async function hookedSite(files, { bare = 'blog.git', root = 'www', flags = [] } = {}) {
  const site = await siteWith(files)
  const server = new Site()
  await server.git('init', '-q', '--bare', '--', server.path(bare))
  await server.ok(['redopress', 'hook', `--to=${root}`, ...flags, '--', bare])
  await site.git('remote', 'add', 'origin', server.path(bare))
  /** Gives what the pusher sees. */
  const push = async (refspec = 'main', options = {}) =>
    (await site.ok(['git', 'push', '-q', 'origin', '--', refspec], options)).stderr
  return { site, server, push, hook: server.path(`${bare}/hooks/post-update`) }
}
