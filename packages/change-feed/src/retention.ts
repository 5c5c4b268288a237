import { readConsumers } from './consumers/status.js'
import type { Log } from './log/log.js'

const batchEntries = 1000

/**
 * Removes the oldest entries, a few at a time so that no statement runs long. It stops at the first
 * that is too young or that a consumer has yet to get, and names that consumer.
 */
export async function prune(
  log: Log,
  retention: number,
  isStopped: () => boolean,
): Promise<string | undefined> {
  const { entries } = log.tables
  const cutoff = new Date(Date.now() - retention).toISOString()
  while (!isStopped()) {
    const { data } = await entries.find({ sort: 'position', fields: 'at', limit: batchEntries })
    const young = data.findIndex(({ at }) => (at as string) > cutoff)
    const last = data[(young === -1 ? data.length : young) - 1]?.position as number | undefined
    if (last === undefined) break
    const [slowest] = (await readConsumers(log)).sort((one, other) => one.position - other.position)
    const through = Math.min(last, slowest?.position ?? last)
    await entries.deleteMany({ position: { lte: through } })
    if (through < last) return slowest?.name
    if (young !== -1) break
  }
  return undefined
}
