// Which rules a site's choices call for, in the order in which they must run.
import type { Settings } from 'redopress'
import type { Rule } from '../text/source.ts'
import { attributes } from './attributes.ts'
import { callouts } from './callouts.ts'
import { definitions } from './definitions.ts'
import { fences } from './fences.ts'
import { kramdownHtml } from './kramdown-html.ts'
import { kramdownTables } from './kramdown-tables.ts'
import {
  abbreviations,
  blockEnds,
  escapedBrackets,
  extensions,
  formulas,
  lazyItems,
  looseBackticks,
  spacedTargets,
} from './kramdown.ts'
import { blockIds, embeds, marks, vaultLinks } from './obsidian.ts'
import { escapedSigns, signsInHtml } from './straight-signs.ts'

export function rulesFor(setting: Settings, around: readonly string[]): Rule[] {
  const choices = setting('markdown')
  const { flavor } = choices
  const rules: Rule[] = []
  if (flavor === 'kramdown')
    rules.push(
      kramdownHtml,
      lazyItems,
      looseBackticks,
      escapedBrackets,
      extensions,
      formulas,
      spacedTargets,
      abbreviations,
      blockEnds,
    )
  if (flavor === 'obsidian') rules.push(embeds(around), vaultLinks, marks, blockIds)
  rules.push(fences(choices.captions === true))
  if (choices.definitions) rules.push(definitions)
  if (choices.attributes) rules.push(attributes(flavor))
  if (flavor === 'kramdown') rules.push(kramdownTables)
  if (choices.callouts) rules.push(callouts)
  if (choices.typography) rules.push(escapedSigns, signsInHtml)
  return rules
}
