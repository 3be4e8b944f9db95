const SIZE = 1 << 20

/**
 * The bytes of one batch of writes, in memory that the second thread shares. In a message they would be copied twice
 * more, and each time into fresh pages.
 */
export class Parcel {
  static readonly #spare: Parcel[] = []
  readonly #memory: Buffer
  #used = 0

  private constructor(size: number) {
    this.#memory = Buffer.from(new SharedArrayBuffer(size))
  }

  static withRoomFor(bytes: Uint8Array): Parcel {
    return bytes.length > SIZE ? new Parcel(bytes.length) : (Parcel.#spare.pop() ?? new Parcel(SIZE))
  }

  fits(bytes: Uint8Array): boolean {
    return this.#used + bytes.length <= this.#memory.length
  }

  /** Gives the copy, which holds until `release`. */
  add(bytes: Uint8Array): Buffer {
    // `set` would copy to shared memory a word at a time.
    if (bytes.length > 0) this.#memory.fill(bytes, this.#used, this.#used + bytes.length)
    return this.#memory.subarray(this.#used, (this.#used += bytes.length))
  }

  release(): void {
    this.#used = 0
    if (this.#memory.length === SIZE) Parcel.#spare.push(this)
  }
}
