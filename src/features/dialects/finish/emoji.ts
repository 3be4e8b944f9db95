import { nameToEmoji } from 'gemoji'
import { inProse } from './prose.ts'

const NAME = inProse('(?<!\\w):[\\w+-]{1,40}:(?!\\w)')

export const withEmoji = (html: string): string =>
  html.replace(NAME, (whole, _element, name?: string) =>
    name && Object.hasOwn(nameToEmoji, name.slice(1, -1)) ? nameToEmoji[name.slice(1, -1)] : whole,
  )
