const mostLines = 40

function without(lines: string[], others: string[]): string[] {
  const left = new Map<string, number>()
  for (const line of others) left.set(line, (left.get(line) ?? 0) + 1)
  return lines.filter((line) => {
    const count = left.get(line) ?? 0
    left.set(line, count - 1)
    return count <= 0
  })
}

/** The lines that went and those that came. In a schema file, each is mostly one column. */
export function difference(before: string, after: string): string[] {
  const [old, now] = [before.split('\n'), after.split('\n')]
  const lines = [
    ...without(old, now).map((line) => `  - ${line.trim()}`),
    ...without(now, old).map((line) => `  + ${line.trim()}`),
  ]
  if (lines.length === 0) return ['  the same lines, in another order']
  const more = lines.length - mostLines
  return more > 0 ? [...lines.slice(0, mostLines), `  and ${more} more lines`] : lines
}
