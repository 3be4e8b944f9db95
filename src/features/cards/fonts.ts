// The fonts of the cards. None comes from the machine.
import cyrillicMore from '@fontsource-variable/inter/files/inter-cyrillic-ext-wght-normal.woff2'
import cyrillic from '@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2'
import greek from '@fontsource-variable/inter/files/inter-greek-wght-normal.woff2'
import latinMore from '@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2'
import latin from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'
import vietnamese from '@fontsource-variable/inter/files/inter-vietnamese-wght-normal.woff2'
import { BuildError, type Job, settingsOf } from 'redopress'
import type { settings } from './index.ts'

export interface Font {
  /** Nothing for a part of the built-in font. */
  readonly file?: string
  readonly data: Buffer
}

let builtIn: Font[] | undefined

export async function fontsOf(job: Job): Promise<Font[]> {
  builtIn ??= [latin, latinMore, vietnamese, cyrillic, cyrillicMore, greek].map((text) => ({
    data: Buffer.from(text, 'base64'),
  }))
  const fonts = [...builtIn]
  for (const file of ((await settingsOf<typeof settings>(job))('cardFonts') ?? []).map(String)) {
    if (!job.exists(file)) {
      throw new BuildError({
        file: 'site.yaml',
        message: `"cardFonts" names ${file}, which is missing; correct the path`,
      })
    }
    fonts.push({ file, data: Buffer.from(await job.readBytes(file)) })
  }
  return fonts
}
