// The built-in font and those of `cardFonts` -> build/.site/card-fonts
// @private
import { createHash } from 'node:crypto'
import { create, type Font } from 'fontkit'
import { BuildError, formatTable, type Job } from 'redopress'
import { loadTakumi } from '../../draw.ts'
import { fontsOf } from '../../fonts.ts'
import { RANGES } from '../../names.ts'

export default async function cardFonts(job: Job): Promise<string> {
  await loadTakumi(job)
  const digest = createHash('sha1')
  const points = new Set<number>()
  for (const { file, data } of await fontsOf(job)) {
    digest.update(data)
    try {
      const opened = create(data)
      const font = ('fonts' in opened ? opened.fonts[0] : opened) as Font
      for (const point of font.characterSet) if (font.hasGlyphForCodePoint(point)) points.add(point)
    } catch {
      throw new BuildError({ file, message: 'it is not a font; give "cardFonts" a TTF, OTF, WOFF or WOFF2 file' })
    }
  }
  const ranges: [number, number][] = []
  for (const point of [...points].sort((a, b) => a - b)) {
    if (ranges.at(-1)?.[1] === point - 1) ranges[ranges.length - 1][1] = point
    else ranges.push([point, point])
  }
  return formatTable({ [RANGES]: ranges, digest: digest.digest('hex') })
}
