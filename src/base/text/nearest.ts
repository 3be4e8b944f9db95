/** Edit distance, in which swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i])
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap)
    }
  }
  return rows[a.length][b.length]
}

/** The known word that was most likely meant. */
export function nearest(typed: string, known: Iterable<string>): string | undefined {
  const word = typed.slice(0, 200).toLowerCase()
  let best: [string | undefined, number] = [undefined, Infinity]
  for (const candidate of known) {
    const lower = candidate.toLowerCase()
    const cost = Math.min(
      distance(word, lower),
      lower.length > 2 && (word.includes(lower) || lower.includes(word)) ? 2.5 : Infinity,
    )
    if (cost < best[1]) best = [candidate, cost]
  }
  return best[0]
}
