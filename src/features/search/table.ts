import { formatTable } from 'redopress'
import { FILES } from './keys.ts'

/** A table of these values and files. A file is its bytes, the same in base64, or the table that has it. */
export function formatFiles(
  values: Readonly<Record<string, unknown>>,
  files: Iterable<readonly [path: string, file: Uint8Array | string | { table: string }]>,
): string {
  const lines = [...files]
    .map(([path, file]) => [path, file instanceof Uint8Array ? Buffer.from(file).toString('base64') : file] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  return formatTable([...Object.entries(values), [FILES, lines.map(([path]) => path)], ...lines])
}

/** The values of a table that `job.previous` gave. */
export function valuesIn(table: string): <T>(key: string) => T | undefined {
  const lines = new Map<string, string>()
  for (const line of table.split('\n')) {
    const key = /^(?:".*?"|.*?)(?=: )/.exec(line)?.[0]
    if (key) lines.set(key.startsWith('"') ? (JSON.parse(key) as string) : key, line.slice(key.length + 1))
  }
  return (key) => (lines.has(key) ? JSON.parse(lines.get(key)!) : undefined)
}
