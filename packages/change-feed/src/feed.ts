import type { ExtensionHost, RecordTools } from '@portcullis/crud-resource'
import type { FastifyInstance } from 'fastify'
import { type Change, type ChangeHandler, changeOf } from './consumers/change.js'
import { Consumer } from './consumers/consumer.js'
import {
  type ConsumerOptions,
  type ConsumerSettings,
  resolveConsumer,
} from './consumers/options.js'
import { optionError } from './errors.js'
import { atMost, Job } from './job.js'
import type { Entry } from './log/entry.js'
import { createJournal } from './log/journal.js'
import { Log } from './log/log.js'
import { Source } from './log/source.js'
import { checks, type Settings } from './options.js'
import { prune } from './retention.js'
import { Hub } from './streams/hub.js'

/** How long closing waits for a database that is away. Nothing is lost by going on. */
const closeTimeout = 5000

/** One log, with the resources that write to it and all that reads it in this process. */
export class Feed {
  readonly hub: Hub
  readonly consumers = new Map<string, Consumer>()
  readonly declared = new Map<string, { settings: ConsumerSettings; handler: ChangeHandler }>()
  readonly #resources = new Map<string, RecordTools>()
  #source?: Source
  #pruning?: Job
  #phase: 'booting' | 'running' | 'closed' = 'booting'

  constructor(
    private readonly app: FastifyInstance,
    private readonly settings: Settings,
  ) {
    this.hub = new Hub(app.server, settings.streams)
  }

  get source(): Source {
    if (this.#source) return this.#source
    throw optionError('no resource has changes() in its extensions')
  }

  /** Logs a resource's writes. The first one says where the log is kept. */
  async track(host: ExtensionHost): Promise<Source> {
    const { name, readOnly } = host.model
    if (readOnly) throw optionError('a read-only resource has no writes to log')
    if (name.length > 255) throw optionError("the resource's name has over 255 characters")
    if (this.#resources.has(name)) throw optionError('this log has another resource of that name')
    if (!host.hasTransactions) {
      throw optionError(
        'the log needs transactions, which this store lacks; MongoDB has them in a replica set, and MySQL with InnoDB',
      )
    }
    this.#source ??= new Source(await Log.open(host, this.settings.table), this.app.log)
    const { log, committed } = this.#source
    if (log.connection !== host.connection) {
      throw optionError('the log is on another connection; register changeFeed in a scope for each')
    }
    host.onChange(createJournal(host, log, committed))
    this.#resources.set(name, host.records)
    return this.#source
  }

  declare(name: string, options: ConsumerOptions, handler: ChangeHandler): void {
    const settings = resolveConsumer(name, options)
    checks.callable(handler, `${name}: the handler`)
    if (this.#phase !== 'booting') throw optionError(`${name}: add it before the app is ready`)
    if (this.declared.has(name)) throw optionError(`there are two consumers named ${name}`)
    this.declared.set(name, { settings, handler })
  }

  readonly changeOf = (entry: Entry): Change => changeOf(entry, this.#resources.get(entry.resource))

  async start(): Promise<void> {
    this.#phase = 'running'
    for (const { settings } of this.declared.values()) {
      const unknown = [...settings.resources].find((name) => !this.#resources.has(name))
      if (unknown === undefined) continue
      throw optionError(
        `${settings.name}: resources: ${unknown} has no changes() in its extensions`,
      )
    }
    const source = this.#source
    if (!source) return
    const { retention, pollInterval, lease } = this.settings
    const logger = this.app.log
    for (const [name, declared] of this.declared) {
      const consumer = new Consumer({ ...declared, source, changeOf: this.changeOf, logger }, lease)
      this.consumers.set(name, consumer)
      await consumer.start()
    }
    source.start(pollInterval)
    if (retention === Infinity) return
    let blocker: string | undefined
    this.#pruning = new Job(logger, 'remove old entries', async () => {
      const name = await prune(source.log, retention, () => this.#phase === 'closed')
      if (name && name !== blocker) {
        logger.warn(`change-feed: old entries are kept for ${name}; forget() it if it is gone`)
      }
      blocker = name
    })
    this.#pruning.repeat(Math.min(Math.max(retention / 2, 100), 60_000))
  }

  async stop(): Promise<void> {
    if (this.#phase === 'closed') return
    this.#phase = 'closed'
    this.hub.close()
    const stopping = [...this.consumers.values(), this.#pruning, this.#source]
    await atMost(closeTimeout, Promise.allSettled(stopping.map((each) => each?.stop())))
  }
}
