declare module 'builtin:dofiles' {
  /** Every rule in dofiles/, by its path there. */
  const rules: ReadonlyMap<string, import('../src/redo/interface/job.ts').DoFunction>
  export default rules
}

declare module '*.woff2' {
  /** The font's bytes, in Base64. */
  const data: string
  export default data
}
