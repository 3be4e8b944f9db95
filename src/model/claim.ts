/** Who gets a URL that two want, from the strongest down. docs/extending.md says which meetings are errors. */
export const RANKS = ['replace', 'source', 'normal', 'generated', 'theme', 'alias', 'fallback'] as const

export type Rank = (typeof RANKS)[number]

/** A wish to publish a target at a URL: the value of a `/URL:` line in a `.claims` table. */
export interface Claim<Data = unknown> {
  /** From the site's root. */
  readonly target: string
  /** `normal`, unless it says otherwise. */
  readonly rank?: Rank
  /** Whether it is a page that search engines should hear of. */
  readonly listed?: boolean
  /** For the rule that makes the target. */
  readonly data?: Data
  /** What to name in an error, in place of the rule that made the claim. */
  readonly file?: string
  readonly line?: number
}
