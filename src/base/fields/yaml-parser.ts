// js-yaml, with schemas that leave what was typed alone: 1.10, 010, No and 12:30 all stay text.
import yaml from 'js-yaml'
import { MAX_METADATA_DEPTH } from './limits.ts'

const scalar = (name: string, resolve: (text: string) => boolean, construct: (text: string) => unknown): yaml.Type =>
  new yaml.Type(`tag:yaml.org,2002:${name}`, {
    kind: 'scalar',
    resolve: (text: string | null) => resolve(text ?? ''),
    construct,
  })

const MERGE = scalar(
  'merge',
  (text) => text === '<<',
  (text) => text,
)
const AS_TYPED = yaml.FAILSAFE_SCHEMA.extend({ implicit: [MERGE] })
const WITH_TYPES = AS_TYPED.extend({
  implicit: [
    scalar(
      'null',
      (text) => /^(?:~|null|)$/i.test(text),
      () => null,
    ),
    scalar(
      'bool',
      (text) => /^(?:true|false)$/i.test(text),
      (text) => text.toLowerCase() === 'true',
    ),
    scalar('float', (text) => Number.isFinite(Number(text)) && String(Number(text)) === text, Number),
  ],
})

export const { YAMLException } = yaml

export const load = (text: string, withTypes = false): unknown =>
  yaml.load(text, { schema: withTypes ? WITH_TYPES : AS_TYPED, maxDepth: 2 * MAX_METADATA_DEPTH } as yaml.LoadOptions)
