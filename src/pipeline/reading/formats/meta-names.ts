/** The `<meta>` names that stand for a key of front matter. One that is named for the key itself comes first. */
export const META_NAMES: ReadonlyMap<string, string> = new Map([
  ...['article:published_time', 'dc.date', 'dcterms.date', 'dcterms.created'].map((name) => [name, 'date'] as const),
  ...['article:modified_time', 'dcterms.modified'].map((name) => [name, 'updated'] as const),
  ...['keywords', 'article:tag'].map((name) => [name, 'tag'] as const),
  ['dc.creator', 'author'],
])
