// What each format's cleaner gives. A cleaner lists what to keep, so that metadata which it has never heard of goes too.

export interface Cleaned {
  /** The same pixels, byte for byte, with only what is needed to show them. */
  readonly bytes: Buffer
  readonly isAnimated: boolean
  /** Whether the file stops, or stops making sense, before its end. */
  readonly isCutShort: boolean
}

/** Throws if it cannot tell the pixels from the rest. */
export type Cleaner = (bytes: Buffer) => Cleaned

export const textAt = (bytes: Buffer, at: number, length: number): string => bytes.toString('latin1', at, at + length)
