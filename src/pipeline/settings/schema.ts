import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { declaredSettings } from './read.ts'

/** The text of site.schema.json. */
export function settingsSchema(): string {
  const properties = Object.entries(declaredSettings()).map(([name, { schema, ...setting }]) => [
    name,
    { ...setting, isAlwaysSet: undefined, ...schema },
  ])
  const whole = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: CONFIG_FILE,
    description: 'The settings of a redopress site. `npm run build` writes this file from their declarations.',
    type: 'object',
    properties: Object.fromEntries(properties),
    // A feature may add settings of its own.
    if: { required: ['features'] },
    else: { propertyNames: { enum: properties.map(([name]) => name) } },
  }
  return `${JSON.stringify(whole, undefined, 2)}\n`
}
