declare module 'builtin:dofiles' {
  /** Every rule in dofiles/, by its path there. */
  const rules: ReadonlyMap<string, import('../src/redo/interface/job.ts').DoFunction>
  export default rules
  /** Loads each one's module. */
  export const modules: ReadonlyMap<string, () => object>
}

declare module '*.woff2' {
  /** The font's bytes, in Base64. */
  const data: string
  export default data
}
