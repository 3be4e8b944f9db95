// The files in a post's own folder are published beside its page.
import { type Feature, languages, posts } from 'redopress'

export const settings = {
  postFiles: {
    type: 'string',
    enum: ['path', 'beside'],
    default: 'path',
    description: "Where the files in a post's own folder are published: at their own path, or beside its page.",
  },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('postFiles') === 'beside'

export const fileUrls: Feature['fileUrls'] = async (job, sources) => {
  const owners = (await posts(job, { having: 'folder' })).filter(({ kind }) => kind !== 'section')
  const [first] = await languages(job)
  const homes = new Map<string, string>()
  // Translations share a folder. Its files go with the first language's page, or else the oldest.
  for (const { source, url } of [...owners, ...owners.filter(({ language }) => language === first.code)]) {
    // A page that is a file gets a folder of its name, so that two posts may each have a cover.jpg.
    homes.set(source.slice(0, source.lastIndexOf('/')), url.endsWith('/') ? url : `${url.replace(/\.[^./]*$/, '')}/`)
  }
  return sources.flatMap((source): [string, string][] => {
    for (let end = source.lastIndexOf('/'); end > 0; end = source.lastIndexOf('/', end - 1)) {
      const home = homes.get(source.slice(0, end))
      if (home) {
        return [
          [
            source,
            home +
              source
                .slice(end + 1)
                .split('/')
                .map(encodeURIComponent)
                .join('/'),
          ],
        ]
      }
    }
    return []
  })
}
