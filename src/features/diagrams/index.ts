// A `mermaid` block becomes SVG.
import type { Feature, Transforms } from 'redopress'

export const isOn: Feature['isOn'] = (setting) => setting('markdown').diagrams === true

export const transforms: Transforms = {
  html: (markup, post, job) =>
    markup.includes('class="language-mermaid"')
      ? import('./draw.ts').then(({ withDiagrams }) => withDiagrams(markup, post, job))
      : markup,
}
