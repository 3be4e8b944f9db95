// A generator that is not known, whose built site says the rest.
import { posix } from 'node:path'
import { globOf, type Move } from '../frame/move.ts'
import type { OldSite } from '../frame/old-site.ts'
import { IS_ABOUT_REPOSITORY, IS_MARKDOWN } from '../frame/posts.ts'

export const recognise = (): undefined => undefined

export async function read(old: OldSite, move: Move): Promise<void> {
  const files = old
    .files('', (path) => /(?:^|\/)\./.test(path))
    .filter((file) => IS_MARKDOWN.test(file) && file.includes('/'))
  const holdsMost = (folder: string): boolean =>
    files.filter((file) => file.startsWith(`${folder}/`)).length > 0.8 * files.length
  const content = ['content', 'src/content', ...old.list('')].find(holdsMost) ?? '.'
  move.set({ title: posix.basename(old.base), content, permalink: '/{path}/', postFiles: 'beside' })
  move.add(
    'ignore',
    ...old
      .list(content)
      .filter((name) => IS_ABOUT_REPOSITORY.test(name))
      .map(globOf),
  )
}
