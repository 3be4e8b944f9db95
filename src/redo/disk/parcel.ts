const SIZE = 1 << 20

/**
 * The bytes of one batch of writes, in memory that the second thread shares. In a message they would be copied twice
 * more, and each time into fresh pages.
 */
export class Parcel {
  static readonly #spare: Parcel[] = []
  readonly #memory: Buffer
  #used = 0
  #encoded: Buffer | undefined

  private constructor(size: number) {
    this.#memory = Buffer.from(new SharedArrayBuffer(size))
  }

  static withRoomFor(size: number): Parcel {
    return size > SIZE ? new Parcel(size) : (Parcel.#spare.pop() ?? new Parcel(SIZE))
  }

  fits(size: number): boolean {
    return this.#used + size <= this.#memory.length
  }

  /** Writes the bytes where `add` would put them. Unless they are added next, they hold only until then. */
  encode(text: string): Buffer {
    return (this.#encoded = this.#memory.subarray(this.#used, this.#used + this.#memory.write(text, this.#used)))
  }

  /** Gives the copy, which holds until `release`. */
  add(bytes: Uint8Array): Uint8Array {
    const isInPlace = bytes === this.#encoded
    this.#encoded = undefined
    if (isInPlace) {
      this.#used += bytes.length
      return bytes
    }
    // `set` would copy to shared memory a word at a time.
    if (bytes.length > 0) this.#memory.fill(bytes, this.#used, this.#used + bytes.length)
    return this.#memory.subarray(this.#used, (this.#used += bytes.length))
  }

  release(): void {
    this.#used = 0
    if (this.#memory.length === SIZE) Parcel.#spare.push(this)
  }
}
