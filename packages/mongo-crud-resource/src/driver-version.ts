import type { FastifyBaseLogger } from 'fastify'
import type { MongoClient } from 'mongodb'

const reviewed = new WeakSet<MongoClient>()

/**
 * Before 6.13 the driver ignores the signal that takes a late call out of its queues. The client
 * is asked, since Mongoose brings a copy of the driver that may differ from ours.
 */
export function warnOfOldDriver(client: MongoClient, log: FastifyBaseLogger): void {
  if (reviewed.has(client)) return
  reviewed.add(client)
  const { metadata } = client.options as { metadata?: { driver?: { version?: string } } }
  const version = /^(6\.(\d|1[0-2])|[0-5]\.\d+)\.\d+/.exec(metadata?.driver?.version ?? '')?.[0]
  if (!version) return
  log.warn(
    `mongo-crud-resource: mongodb ${version} cannot withdraw a call, so during an outage a ` +
      'write may be stored long after its 503; upgrade to 6.13 or later',
  )
}
