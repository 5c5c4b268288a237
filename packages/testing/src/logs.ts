export type LogLine = { level: number; msg?: string } & Record<string, unknown>

/** Pass `logger` to `Fastify({ logger })`; `lines` and `text()` then hold what the app logs. */
export function captureLogs(level = 'trace') {
  const lines: LogLine[] = []
  const stream = { write: (line: string) => void lines.push(JSON.parse(line)) }
  return { logger: { level, stream }, lines, text: () => JSON.stringify(lines) }
}
