// A chunk of pagefind's index is CBOR:
//   [[ [word, postings, [[form with accents, postings], …]], … ]]
//   postings: [[page number less the one before, places in the text, places in the fields], …]

export interface Input {
  /** In the order of their words. */
  readonly chunks: readonly Uint8Array[]
  /** The new number of each of their pages. A page without one is left out. */
  readonly numbers: readonly (number | undefined)[]
}

/** Words are UTF-8 with one character for each byte, which compares as it does in pagefind. */
export interface Joined {
  readonly words: readonly string[]
  /** Where each word's entry starts in the bytes, and then where the last one ends. */
  readonly offsets: readonly number[]
  /** A chunk of the words from one place in `words` up to another. */
  chunk(start?: number, end?: number): Uint8Array
}

/**
 * The words of several indexes as one list, with the pages renumbered. `from` and `to` keep only a range of them.
 * The reader's browser runs this function's text, so it uses nothing from outside itself.
 */
export function joinChunks(inputs: readonly Input[], from = '', to = '\u0100'): Joined {
  const AFTER_ALL_WORDS = '\u0100'
  const [NUMBER, TEXT, ARRAY] = [0, 0x60, 0x80]
  const size = inputs.flatMap(({ chunks }) => chunks).reduce((sum, { length }) => sum + length, 0)
  const read = new Uint8Array(size)
  // A posting has five bytes or more, and a new number adds at most four.
  const written = new Uint8Array(2 * size)
  let [at, end] = [0, 0]

  function readHead(): number {
    const small = read[at++] & 31
    if (small < 24) return small
    let n = 0
    for (let left = 1 << (small - 24); left > 0; left--) n = n * 256 + read[at++]
    return n
  }
  function readText(): string {
    let text = ''
    for (let left = readHead(); left > 0; left--) text += String.fromCharCode(read[at++])
    return text
  }
  function writeHead(type: number, n: number): void {
    if (n < 24) return void (written[end++] = type | n)
    const length = n < 256 ? 1 : n < 65536 ? 2 : 4
    written[end++] = type | (24 + (length >> 1))
    for (let shift = 8 * length - 8; shift >= 0; shift -= 8) written[end++] = n >>> shift
  }
  function writeText(text: string): void {
    writeHead(TEXT, text.length)
    for (let i = 0; i < text.length; i++) written[end++] = text.charCodeAt(i)
  }

  // A list of postings is a flat one of page, start and end, since a part has tens of thousands.
  function readPostings(numbers: Input['numbers'], postings: number[]): void {
    for (let left = readHead(), old = 0; left > 0; left--) {
      at++
      old += readHead()
      const start = at
      for (let lists = 2; lists > 0; lists--) {
        let places = readHead()
        let next = at
        for (; places > 0; places--) next += (read[next] & 31) < 24 ? 1 : 1 + (1 << (read[next] & 7))
        at = next
      }
      const page = numbers[old]
      if (page === undefined) continue
      let place = postings.length
      while (place > 0 && postings[place - 3] > page) place -= 3
      if (place === postings.length) postings.push(page, start, at)
      else postings.splice(place, 0, page, start, at)
    }
  }
  function writePostings(postings: readonly number[]): void {
    writeHead(ARRAY, postings.length / 3)
    for (let i = 0; i < postings.length; i += 3) {
      written[end++] = ARRAY | 3
      writeHead(NUMBER, postings[i] - (i === 0 ? 0 : postings[i - 3]))
      let next = end
      for (let j = postings[i + 1], stop = postings[i + 2]; j < stop; j++) written[next++] = read[j]
      end = next
    }
  }

  /** Each input is read a word at a time. `left` counts the words of its chunk. */
  const cursors = inputs.map(({ chunks, numbers }) => {
    const start = at
    for (const chunk of chunks) read.set(chunk, (at += chunk.length) - chunk.length)
    return { numbers, at: start, stop: at, left: 0, word: '' }
  })
  function advance(cursor: (typeof cursors)[number]): void {
    while (cursor.left === 0 && at < cursor.stop) {
      at++
      cursor.left = readHead()
    }
    at++
    cursor.word = cursor.left-- > 0 ? readText() : AFTER_ALL_WORDS
    cursor.at = at
  }
  for (const cursor of cursors) {
    at = cursor.at
    advance(cursor)
  }

  const words: string[] = []
  const offsets = [0]
  for (;;) {
    let word = to
    for (let i = 0; i < cursors.length; i++) if (cursors[i].word < word) word = cursors[i].word
    if (word === to) break
    const plain: number[] = []
    let forms: Map<string, number[]> | undefined
    for (let i = 0; i < cursors.length; i++) {
      const cursor = cursors[i]
      if (cursor.word !== word) continue
      at = cursor.at
      readPostings(cursor.numbers, plain)
      for (let left = readHead(); left > 0; left--) {
        at++
        const form = readText()
        const postings = forms?.get(form) ?? []
        readPostings(cursor.numbers, postings)
        if (postings.length > 0) (forms ??= new Map()).set(form, postings)
      }
      advance(cursor)
    }
    if (word < from || (plain.length === 0 && !forms)) continue
    writeHead(ARRAY, 3)
    writeText(word)
    writePostings(plain)
    writeHead(ARRAY, forms?.size ?? 0)
    if (forms) {
      for (const [form, postings] of [...forms].sort(([a, x], [b, y]) => x[0] - y[0] || (a < b ? -1 : 1))) {
        writeHead(ARRAY, 2)
        writeText(form)
        writePostings(postings)
      }
    }
    words.push(word)
    offsets.push(end)
  }

  return {
    words,
    offsets,
    chunk(first = 0, last = words.length): Uint8Array {
      const count = last - first
      const head =
        count < 24
          ? [ARRAY | count]
          : count < 256
            ? [ARRAY | 24, count]
            : [ARRAY | 26, 0, count >> 16, count >> 8, count]
      const chunk = new Uint8Array(1 + head.length + offsets[last] - offsets[first])
      chunk.set([ARRAY | 1, ...head])
      chunk.set(written.subarray(offsets[first], offsets[last]), 1 + head.length)
      return chunk
    },
  }
}
