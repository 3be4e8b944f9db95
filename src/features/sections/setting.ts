import type { Settings } from 'redopress'

const FOLDER = /^(?:(?!\.\.?\/)[^/\\\p{Cc}]+\/)+$/u

export const SECTIONS = {
  type: 'boolean',
  default: false,
  description: 'Gives each folder that has an _index file a page. A list does that, and names further folders.',
  schema: { type: ['boolean', 'array'], items: { type: 'string' } },
  parse(value: unknown, refuse: (message: string) => undefined): boolean | string[] | undefined {
    if (!Array.isArray(value)) {
      if (/^(?:true|yes|y|on|t|1)$/i.test(String(value))) return true
      if (/^(?:false|no|n|off|f|0)$/i.test(String(value))) return false
      return refuse(`"sections" is ${JSON.stringify(value)}; write true or false, or a list of folders`)
    }
    const folders = value.map((each) =>
      String(each)
        .normalize('NFC')
        .replace(/^\.?\/|\/$/g, ''),
    )
    const wrong = folders.find((folder) => !FOLDER.test(`${folder}/`))
    return wrong === undefined ? folders : refuse(`"${wrong}" is not a folder of posts; write it like notes/2024`)
  },
} as const

/** The folders that are sections with or without an `_index` file. */
export const namedFolders = (setting: Settings): readonly string[] => {
  const value = setting('sections')
  return Array.isArray(value) ? (value as string[]) : []
}
