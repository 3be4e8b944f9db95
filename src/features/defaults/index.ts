// Front matter by glob. Later globs win. A post's own keys win over `defaults`, and `overrides` wins over those.
import { type Feature, settingsOf, type Transforms } from 'redopress'

type Values = Record<string, unknown>
type Refuse = (message: string, near?: string) => undefined

const isMap = (value: unknown): value is Values => typeof value === 'object' && value !== null && !Array.isArray(value)

function byGlob(name: string, value: unknown, refuse: Refuse): [string, Values][] | undefined {
  const remedy = 'write it like "notes/**": {template: note}'
  if (!isMap(value)) return refuse(`"${name}" must be a map of globs; ${remedy}`)
  return Object.entries(value).flatMap(([glob, values]): [string, Values][] =>
    isMap(values) ? [[glob, values]] : (refuse(`the ${name} for "${glob}" are not a map; ${remedy}`, glob) ?? []),
  )
}

const MAPS = { type: 'object', schema: { additionalProperties: { type: 'object' } } } as const

export const settings = {
  defaults: {
    ...MAPS,
    description: 'Front matter by glob, such as "notes/**": {template: note}.',
    parse: (value: unknown, refuse: Refuse): [string, Values][] | undefined => byGlob('defaults', value, refuse),
  },
  overrides: {
    ...MAPS,
    description: "Front matter by glob that wins over a post's own. With null, the post's key is only data.",
    parse(value: unknown, refuse: Refuse): [string, Values][] | undefined {
      const globs = byGlob('overrides', value, refuse)
      // A post that says it is a draft must stay one.
      const key = globs
        ?.flatMap(([, values]) => Object.keys(values))
        .find((each) => /^(?:draft|published)$/i.test(each))
      return key ? refuse(`"${key}" cannot be overridden; set it in the post, or under "defaults"`, key) : globs
    },
  },
} as const

export const isOn: Feature['isOn'] = (setting) => (setting('defaults') ?? setting('overrides')) !== undefined

export const transforms: Transforms = {
  async frontMatter(front, job) {
    const setting = await settingsOf<typeof settings>(job)
    for (const [glob, values] of setting('defaults') ?? []) {
      if (front.matches(glob)) front.addDefaults(values, { setting: 'defaults' })
    }
    for (const [glob, values] of setting('overrides') ?? []) {
      if (front.matches(glob)) front.override(values, { setting: 'overrides' })
    }
  },
}
