declare module 'builtin:dofiles' {
  /** Every rule in dofiles/, by its path there. */
  const rules: ReadonlyMap<string, import('../redo/job.ts').DoFunction>
  export default rules
}
