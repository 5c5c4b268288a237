import type { Change, ChangeHandler } from './consumers/change.js'
import type { FailureRow } from './consumers/failures.js'
import { statePrefix } from './consumers/lease.js'
import type { ConsumerOptions } from './consumers/options.js'
import { type ConsumerStatus, readStatus } from './consumers/status.js'
import { type WebhookOptions, webhook } from './consumers/webhook.js'
import { requestError } from './errors.js'
import type { Feed } from './feed.js'
import type { Row } from './log/entry.js'

/** A change that a consumer gave up on. */
export interface Failure {
  id: string
  consumer: string
  failedAt: string
  attempts: number
  /** The message of the last error. */
  error: string
  /** Whether `resend` has been called, and the try is still to come. */
  resending: boolean
  change: Change
}

export interface ChangeFeed {
  /** Adds a consumer, before the app is ready. A new name starts with the changes after that boot. */
  consume<Item = Row>(name: string, options: ConsumerOptions, handler: ChangeHandler<Item>): void
  /** Adds a consumer that posts each change to a URL. */
  webhook(name: string, options: WebhookOptions): void
  /** The open streams of this instance, and the lag of each consumer on any. */
  status(): Promise<{ streams: number; consumers: ConsumerStatus[] }>
  /** A page of failures, oldest change first. The default limit is 20. */
  failures(query?: {
    consumer?: string
    limit?: number
    cursor?: string
  }): Promise<{ data: Failure[]; meta: { limit: number; nextCursor: string | null } }>
  /** Has its consumer try a failure once more. If that works, it leaves the list. */
  resend(id: string): Promise<void>
  /** Removes a failure. */
  discard(id: string): Promise<void>
  /** Removes a consumer that no instance runs any more, with its failures, so that it holds no entries. */
  forget(name: string): Promise<void>
}

export function createApi(feed: Feed): ChangeFeed {
  const tables = () => feed.source.log.tables
  return {
    consume: (name, options, handler) => feed.declare(name, options, handler as ChangeHandler),
    webhook: (name, options) => feed.declare(name, ...webhook(name, options)),
    status: async () => ({ streams: feed.hub.size, consumers: await readStatus(feed.source.log) }),
    async failures({ consumer, limit, cursor } = {}) {
      const where = consumer === undefined ? {} : { consumer }
      const { data, meta } = await tables().failures.find({
        where,
        sort: 'position',
        limit,
        cursor,
      })
      const failures = (data as FailureRow[]).map(({ entry, resend, position: _, ...row }) => ({
        ...row,
        resending: resend,
        change: feed.changeOf(JSON.parse(entry)),
      }))
      return { data: failures, meta }
    },
    async resend(id) {
      const { consumer } = await tables().failures.patch(id, { resend: true })
      feed.consumers.get(consumer as string)?.resendNow()
    },
    discard: async (id) => tables().failures.delete(id),
    async forget(name) {
      if (feed.declared.has(name)) {
        throw requestError(409, 'CONFLICT', `This instance still runs the consumer ${name}`)
      }
      await tables().failures.deleteMany({ consumer: { eq: name } })
      await tables().state.deleteMany({ name: statePrefix + name })
    },
  }
}
