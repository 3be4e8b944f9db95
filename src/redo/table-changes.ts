/** The lines that only one of two texts has. Quick when the rest are in the same order. */
export function differingLines(before: string, after: string): string[] {
  const [old, next] = [before.split('\n'), after.split('\n')]
  const [onlyOld, onlyNext] = [new Set<string>(), new Set<string>()]
  for (let i = 0, j = 0; i < old.length || j < next.length; ) {
    if (old[i] === next[j]) [i, j] = [i + 1, j + 1]
    else if (onlyOld.delete(next[j])) j++
    else if (onlyNext.delete(old[i])) i++
    else {
      if (i < old.length) onlyOld.add(old[i++])
      if (j < next.length) onlyNext.add(next[j++])
    }
  }
  return [...onlyOld, ...onlyNext]
}
