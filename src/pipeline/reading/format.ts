import type { Split } from './front-matter.ts'

/** A source, taken apart. */
export interface Document extends Split {
  /** The media type of the body, which picks its converter. */
  readonly type: string
  /** A title from the body, used if the metadata has none. */
  readonly title?: string
  /** The body with the title and `<meta>` tags that were taken out of it, for a text that is only part of a page. */
  readonly uncut?: Pick<Split, 'body' | 'bodyLine'>
  /** Each as `line: message`. */
  readonly warnings?: readonly string[]
}

/** How one kind of file is read. `text` is decoded, with `\n` line ends. */
export interface Format {
  /** The `<meta>` tags of a block are for the pages that show it, and say nothing of the block. */
  read(text: string, file: string, isBlock?: boolean): Promise<Document>
  /** For a format whose files are not all posts. The others are copied. */
  isPost?(text: string): boolean
}
