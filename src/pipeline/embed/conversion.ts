// What features are given while a post is converted. Each part loads its code when it is first asked for.
import type { Settings } from '../../model/config.ts'
import type { Conversion } from '../../model/feature.ts'
import type { Post } from '../../model/post.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'

export function conversionOf(
  job: Job,
  post: Post,
  setting: Settings,
  steps: Pick<Conversion, 'next' | 'convert'>,
): Conversion {
  const liquid = async (): Promise<import('./liquid.ts').PostLiquid> =>
    (await import('./liquid.ts')).liquidOf(job, post)
  return {
    job,
    file: childOf(setting('content'), post.source),
    language() {
      const named = post.params?.lang ?? post.params?.language
      return post.edition || (typeof named === 'string' ? named : setting('language'))
    },
    ...steps,
    async verbatimIn(markdown) {
      const { outlineParser, verbatimIn } = await import('../convert/syntax/outline.ts')
      return verbatimIn((await outlineParser())(markdown))
    },
    findSource: async (name) => (await import('./names.ts')).findSource(job, name, post),
    include: async (file) => (await import('./include.ts')).includeFile(job, file, post),
    includePost: async (source) => (await import('./include.ts')).includePost(job, source, post),
    variables: async () => (await liquid()).variables,
    template: async (name) => (await liquid()).template(name),
    render: async (template, variables, filters) => (await liquid()).render(template, variables, filters),
  }
}
