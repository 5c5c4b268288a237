import { parseVersioned } from '../log/entry.js'
import type { Log } from '../log/log.js'
import { type ConsumerState, statePrefix } from './lease.js'

export interface ConsumerStatus {
  name: string
  /** Entries of the log, of any resource, that it has yet to pass. */
  behind: number
  /** The age of the oldest of them, or 0. */
  lagMs: number
  /** Failed tries of the change that it is at. */
  attempts: number
  /** Changes that it gave up on, and that are kept. */
  failures: number
}

/** Every consumer that the database knows, also one that no instance runs any more. */
export async function readConsumers({ tables }: Log) {
  const consumers: (ConsumerState & { name: string })[] = []
  for await (const row of tables.state.each()) {
    const name = row.name as string
    if (!name.startsWith(statePrefix)) continue
    consumers.push({
      ...parseVersioned<ConsumerState>(row.value),
      name: name.slice(statePrefix.length),
    })
  }
  return consumers
}

export async function readStatus(log: Log): Promise<ConsumerStatus[]> {
  const { entries, failures } = log.tables
  const consumers = await readConsumers(log)
  const head = await log.head()
  const statuses: ConsumerStatus[] = []
  for (const { name, position, attempts } of consumers) {
    const next = await entries.findOne({ where: { position: position + 1 }, fields: 'at' })
    statuses.push({
      name,
      behind: Math.max(head.position - position, 0),
      lagMs: next ? Math.max(Date.now() - Date.parse(next.at as string), 0) : 0,
      attempts,
      failures: await failures.count({ where: { consumer: name } }),
    })
  }
  return statuses
}
