// How large an <img> is shown, given what its author wrote.
import type { ImageSize } from './names.ts'

export type Attributes = ReadonlyMap<string, string>

/** About the width of a column of text, in CSS pixels. */
const COLUMN = 720
const PIXELS_PER_UNIT: Readonly<Record<string, number>> = {
  '': 1,
  px: 1,
  em: 18,
  rem: 18,
  pt: 4 / 3,
  in: 96,
  cm: 37.8,
  mm: 3.78,
}

function styleOf(attributes: Attributes): Attributes {
  const style = new Map<string, string>()
  for (const declaration of (attributes.get('style') ?? '').toLowerCase().split(';')) {
    const [name, value = ''] = declaration.split(/[:!]/).map((part) => part.trim())
    style.set(name.replace('inline-size', 'width').replace('block-size', 'height'), value)
  }
  return style
}

function pixelsOf(length = ''): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?|\.\d+)(px|r?em|pt|in|[cm]m|)$/i.exec(length.trim()) ?? []
  return number ? Number(number) * PIXELS_PER_UNIT[unit.toLowerCase()] : undefined
}

/** The `width` and `height` that can be added without changing the picture's proportions. */
export function dimensionsFor(attributes: Attributes, { width, height }: ImageSize): string {
  const style = styleOf(attributes)
  const isStyled = ['width', 'height', 'max-height', 'min-height', 'aspect-ratio'].some(
    (name) => (style.get(name) ?? 'auto') !== 'auto',
  )
  if (isStyled || attributes.has('width')) return ''
  if (!attributes.has('height')) return ` width="${width}" height="${height}"`
  // A theme's `height: auto` overrides the attribute, so the height holds only by way of a width.
  const wanted = /^\s*(\d+(?:\.\d+)?)(?:px)?\s*$/i.exec(attributes.get('height') ?? '')?.[1]
  return wanted ? ` width="${Math.max(1, Math.round((Number(wanted) * width) / height))}"` : ''
}

/** The value of `sizes`, by which the browser picks a copy. */
export function sizesFor(attributes: Attributes, size: ImageSize): string {
  const style = styleOf(attributes)
  const [width, height] = ['width', 'height'].map((name) => style.get(name) ?? attributes.get(name))
  const percent = /^\s*(\d+(?:\.\d+)?)%\s*$/.exec(width ?? '')?.[1]
  if (percent) {
    const share = Math.min(Number(percent), 100)
    return `(max-width: ${COLUMN}px) ${share}vw, ${Math.ceil((COLUMN * share) / 100)}px`
  }
  const widthAt = (length?: string): number | undefined => {
    const pixels = pixelsOf(length)
    return pixels && (pixels * size.width) / size.height
  }
  const wanted = pixelsOf(width) ?? widthAt(height) ?? Math.min(size.width, widthAt(style.get('max-height')) ?? COLUMN)
  const shown = Math.max(1, Math.round(Math.min(wanted, pixelsOf(style.get('max-width')) ?? COLUMN, COLUMN)))
  return `(max-width: ${shown}px) 100vw, ${shown}px`
}
