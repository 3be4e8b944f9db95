// What the old generator accepted must not stop the first build. Each error of the trial gets the smallest way round it.
import { withoutExtension } from '../../base/links/slugs.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { globOf, type Move } from './frame/move.ts'
import type { OldSite } from './frame/old-site.ts'

/** Says whether it changed anything. `settings` is the text of site.yaml in the trial. */
export async function mend(
  old: OldSite,
  move: Move,
  { file, line = 1, message }: Problem,
  settings: string,
): Promise<boolean> {
  const what = message.replace(/; [^;]*$/, '')
  if (file === CONFIG_FILE) {
    const name =
      settings
        .split('\n')
        .slice(0, line)
        .findLast((each) => /^\w/.test(each))
        ?.split(':')[0] ?? ''
    const value = move.settings[name]
    if (value === undefined) return false
    // Each item of a list or a map has one line, and a message quotes the one that is wrong.
    const items = Object.entries(typeof value === 'object' ? (value ?? {}) : {}).map((item) => JSON.stringify(item))
    const quoted = items.findIndex((item) => item.includes(/"[^"]+"/.exec(what)?.[0] ?? '\0'))
    const index =
      quoted >= 0 ? quoted : line - 2 - settings.split('\n').findIndex((each) => each.startsWith(`${name}:`))
    const rest = index < 0 || typeof value !== 'object' ? undefined : Object.entries(value ?? {}).toSpliced(index, 1)
    move.set({ [name]: Array.isArray(value) ? rest?.map(([, item]) => item) : rest && Object.fromEntries(rest) })
    move.left({}, `${rest ? 'a line of ' : ''}the setting "${name}" was left out, since ${what}`)
    return true
  }
  const source = file === undefined ? undefined : move.sourceOf(file)
  if (file === undefined || source === undefined || !old.has(file)) return false
  const ownPath = `/${withoutExtension(source).replace(/(?:^|\/)_/g, '/')}/`.replace('//', '/')
  if (what.startsWith('its URL') && move.pins.get(source)?.permalink !== ownPath) {
    move.addresses.set(source, { ...move.addresses.get(source), url: undefined })
    move.pin(source, { permalink: ownPath })
    move.left({ file, line }, `${what}. So it is at ${ownPath}; give it another permalink in imported.yaml`)
    return true
  }
  const [{ bodyLine, problem }, pins] = [await old.post(file), move.pins.get(source) ?? {}]
  const key = line < bodyLine ? /^["']?([\w-]+)["']?\s*[:=]/.exec(old.text(file).split('\n')[line - 1])?.[1] : undefined
  const ways: [isOpen: unknown, pins: Record<string, unknown>, effect: string][] = [
    [key && !problem && !/^(?:draft|published)$/i.test(key), { [key ?? '']: null }, `"${key}" is only data`],
    [line >= bodyLine && /formula/.test(what), { math: false }, 'its formulas are text'],
    [
      line >= bodyLine &&
        move.settings.shortcodes &&
        /Liquid|shortcode|include|no post or file|in "|param|not closed/.test(message),
      { render_with_liquid: false },
      'its template syntax shows as text',
    ],
  ]
  const [, way, effect] = ways.find(([isOpen, values]) => isOpen && !(Object.keys(values)[0] in pins)) ?? []
  if (way) move.pin(source, way)
  else move.add('ignore', globOf(source))
  move.left(
    { file, line },
    `${what}. So ${effect ?? 'it is not published'}; mend it, and take it out of ${way ? 'imported.yaml' : `"ignore" in ${CONFIG_FILE}`}`,
  )
  return true
}
