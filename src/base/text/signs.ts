/**
 * Whether a sticky pattern matches at one of these signs. `indexOf` finds a rare sign several times as quickly as a
 * pattern does.
 */
export function matchesAtSigns(text: string, signs: string, pattern: RegExp): boolean {
  for (let i = 0; i < signs.length; i++) {
    for (let at = text.indexOf(signs[i]); at >= 0; at = text.indexOf(signs[i], at + 1)) {
      pattern.lastIndex = at
      if (pattern.test(text)) return true
    }
  }
  return false
}
