// Numbers footnotes as they are cited, with the markup that Markdown's get.

export class Footnotes {
  /** Each one's HTML on demand, by label. */
  readonly notes = new Map<string, () => string>()
  readonly #numbers = new Map<string, number>()

  /** A label that no typed one can equal. */
  get unusedLabel(): string {
    return ` ${this.#numbers.size}`
  }

  /** Gives nothing if there is no such note. */
  cite(label: string): string | undefined {
    if (!this.notes.has(label)) return undefined
    const isFirst = !this.#numbers.has(label)
    if (isFirst) this.#numbers.set(label, this.#numbers.size + 1)
    const number = this.#numbers.get(label)
    const id = isFirst ? ` id="user-content-fnref-${number}"` : ''
    return `<sup><a href="#user-content-fn-${number}"${id} data-footnote-ref>${number}</a></sup>`
  }

  /** What follows the body. */
  section(): string {
    let items = ''
    // A note may cite another, which then joins this loop.
    for (const [label, number] of this.#numbers) {
      const marks = `data-footnote-backref aria-label="Back to reference ${number}" class="data-footnote-backref"`
      const back = `<a href="#user-content-fnref-${number}" ${marks}>↩</a>`
      const html = this.notes.get(label)?.() ?? ''
      const note = html.endsWith('</p>') ? `${html.slice(0, -4)} ${back}</p>` : html + back
      items += `<li id="user-content-fn-${number}">${note}</li>\n`
    }
    return (
      items && `\n<section data-footnotes class="footnotes" aria-label="Footnotes">\n<ol>\n${items}</ol>\n</section>`
    )
  }
}
