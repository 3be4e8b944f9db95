// Front matter by glob. Later globs win, and a post's own keys win over all.
import { type Feature, settingsOf, type Transforms } from 'redopress'

type Values = Record<string, unknown>

const isMap = (value: unknown): value is Values => typeof value === 'object' && value !== null && !Array.isArray(value)

export const settings = {
  defaults: {
    type: 'object',
    description: 'Front matter by glob, such as "notes/**": {template: note}.',
    schema: { additionalProperties: { type: 'object' } },
    parse(value: unknown, refuse: (message: string, near?: string) => undefined): [string, Values][] | undefined {
      const remedy = 'write it like "notes/**": {template: note}'
      if (!isMap(value)) return refuse(`"defaults" must be a map of globs; ${remedy}`)
      return Object.entries(value).flatMap(([glob, values]): [string, Values][] =>
        isMap(values) ? [[glob, values]] : (refuse(`the defaults for "${glob}" are not a map; ${remedy}`, glob) ?? []),
      )
    },
  },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('defaults') !== undefined

export const transforms: Transforms = {
  async frontMatter(front, job) {
    for (const [glob, values] of (await settingsOf<typeof settings>(job))('defaults') ?? []) {
      if (front.matches(glob)) front.addDefaults(values, { setting: 'defaults' })
    }
  },
}
