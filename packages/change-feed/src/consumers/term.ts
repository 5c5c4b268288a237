import type { FastifyBaseLogger } from 'fastify'
import { type Entry, placeOf } from '../log/entry.js'
import type { Source } from '../log/source.js'
import type { Change, ChangeHandler } from './change.js'
import { describe, type FailureRow, keepFailure } from './failures.js'
import type { Progress } from './lease.js'
import type { ConsumerSettings } from './options.js'

export interface Work {
  settings: ConsumerSettings
  handler: ChangeHandler
  source: Source
  changeOf(entry: Entry): Change
  logger: FastifyBaseLogger
}

/** Between two looks for failures to send again, and two tries of a database that is away. */
const restInterval = 1000

/** Delivers a consumer's changes, for as long as this instance holds its lease. */
export class Term {
  readonly ended: Promise<void>
  readonly #startMark: string
  #isOver = false
  #trying?: AbortController
  #retryAt = 0
  #resendAt = 0
  #rouse?: () => void

  constructor(
    private readonly work: Work,
    public progress: Progress,
    /** By `performance.now()`. No try starts after it, since the lease may be another's by then. */
    public heldUntil: number,
    private readonly onProgress: () => void,
  ) {
    this.#startMark = progress.mark
    this.ended = this.#run()
  }

  get isOver(): boolean {
    return this.#isOver
  }

  wake(): void {
    this.#rouse?.()
  }

  resendNow(): void {
    this.#resendAt = 0
    this.wake()
  }

  /** Starts no further try. */
  finish(): void {
    this.#isOver = true
    this.wake()
  }

  abort(): void {
    this.finish()
    this.#trying?.abort(new Error('This instance no longer runs the consumer'))
  }

  get #mayTry(): boolean {
    return !this.#isOver && performance.now() < this.heldUntil
  }

  async #run(): Promise<void> {
    const { source, logger, settings } = this.work
    const { reader } = source
    let isFailing = false
    while (!this.#isOver) {
      try {
        if (!reader.followers.has(this)) {
          await source.read()
          reader.followers.add(this)
        }
        if (performance.now() >= this.#resendAt) await this.#resend()
        if (this.#resendAt === 0) continue
        const backOff = this.#retryAt - performance.now()
        if (backOff > 0) await this.#rest(backOff)
        else if (!this.#mayTry || reader.isAt(this.progress)) await this.#rest(restInterval)
        else await this.#deliverNext()
        isFailing = false
      } catch (err) {
        if (!isFailing) logger.warn({ err }, `change-feed: ${settings.name} cannot read the log`)
        isFailing = true
        await this.#rest(restInterval)
      }
    }
    reader.followers.delete(this)
  }

  #rest(duration: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isOver) return resolve()
      const timer = setTimeout(resolve, Math.min(duration, restInterval)).unref()
      this.#rouse = () => {
        clearTimeout(timer)
        resolve()
      }
    })
  }

  async #deliverNext(): Promise<void> {
    const { source, settings } = this.work
    const entries = await source.reader.after(this.progress)
    if (entries.length === 0) return this.#recover()
    for (const entry of entries) {
      if (!this.#mayTry) return
      if (settings.resources.has(entry.resource) && !(await this.#settle(entry))) return
      this.#advance({ ...placeOf(entry), attempts: 0 })
      if (performance.now() >= this.#resendAt) return
    }
  }

  /** Whether the consumer is done with the entry: it has taken it, or finally failed. */
  async #settle(entry: Entry): Promise<boolean> {
    const { settings, source, logger } = this.work
    const { name, delay, maxDelay } = settings
    const attempts = this.progress.attempts + 1
    const failure = await this.#try(entry, attempts)
    if (!failure) return true
    if (this.#isOver) return false
    const details = { err: failure.error, consumer: name, changeId: entry.uuid, attempts }
    if (attempts >= settings.attempts) {
      await keepFailure(source.log.tables.failures, name, entry, attempts, failure.error)
      logger.error(details, `change-feed: ${name} gave up on a change, which is kept as a failure`)
      return true
    }
    logger.warn(details, `change-feed: ${name} failed, and will try again`)
    this.#retryAt = performance.now() + Math.min(delay * 2 ** (attempts - 1), maxDelay)
    this.#advance({ ...this.progress, attempts })
    return false
  }

  async #try(entry: Entry, attempt: number): Promise<{ error: unknown } | undefined> {
    const { handler, changeOf, settings } = this.work
    const change = changeOf(entry)
    const controller = new AbortController()
    const { signal } = controller
    this.#trying = controller
    const timer = setTimeout(
      () => controller.abort(new Error(`No answer within ${settings.timeout} ms`)),
      settings.timeout,
    )
    try {
      await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason))
        Promise.resolve(handler(change, { attempt, signal })).then(resolve, reject)
      })
      return undefined
    } catch (error) {
      return { error }
    } finally {
      clearTimeout(timer)
      this.#trying = undefined
    }
  }

  /** Tries once more the oldest failure that someone has asked for. */
  async #resend(): Promise<void> {
    const { failures } = this.work.source.log.tables
    this.#resendAt = performance.now() + restInterval
    const where = { consumer: this.work.settings.name, resend: true }
    const row = (await failures.findOne({ where, sort: 'position' })) as FailureRow | undefined
    if (!row || !this.#mayTry) return
    const attempts = row.attempts + 1
    const failure = await this.#try(JSON.parse(row.entry), attempts)
    if (!failure) await failures.deleteMany({ id: row.id })
    else if (!this.#isOver) {
      const failedAt = new Date().toISOString()
      const error = describe(failure.error)
      await failures.patchMany({ id: row.id }, { resend: false, attempts, failedAt, error })
    }
    this.#resendAt = 0
  }

  /** The log does not lead on from this place. */
  async #recover(): Promise<void> {
    const { source, logger, settings } = this.work
    await source.read()
    const { reader, log } = source
    if (reader.isAt(this.progress) || (await reader.after(this.progress)).length > 0) return
    // After a failover the stored place is sound, and the next term starts from it.
    if (this.progress.mark !== this.#startMark) return this.finish()
    const where = { position: { gt: this.progress.position } }
    const next = (await log.tables.entries.findOne({ where, sort: 'position' })) as
      | Entry
      | undefined
    if (next && settings.resources.has(next.resource) && !(await this.#settle(next))) return
    logger.error(`change-feed: entries were removed by hand before ${settings.name} had them`)
    this.#advance({ ...placeOf(next ?? reader.place), attempts: 0 })
  }

  #advance(progress: Progress): void {
    this.progress = progress
    this.onProgress()
  }
}
