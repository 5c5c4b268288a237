import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { RecordView } from '@portcullis/crud-resource'
import type { FastifyReply } from 'fastify'
import { statusOf } from '../errors.js'
import { type Entry, type Place, placeOf } from '../log/entry.js'
import type { Source } from '../log/source.js'
import type { StreamSettings } from '../options.js'
import { type EventMaker, frame } from './events.js'

export interface Subscription {
  reply: FastifyReply
  source: Source
  events: EventMaker
  view: RecordView
  /** When the rules of `view` began to be worked out. */
  checkedAt: number
  /** Runs the gate and the rules again. */
  recheck(): Promise<RecordView>
}

const recheckTimeout = 5000
/** How long a stream that has ended may take to send what it holds. */
const farewell = 1000

/** One client's events. It pulls from the reader as quickly as the client takes them. */
export class Stream extends Readable {
  #place!: Place
  /** The position that the client would resume from. */
  #told = -1
  #view: RecordView
  /** From where entries have been judged by `#view`. */
  #viewSince!: Place
  #checkedAt: number
  #isChecking = false
  #isPumping = false
  #hasEnded = false
  #waitingSince?: number
  readonly #openedAt = performance.now()
  #keptAliveAt = this.#openedAt

  constructor(
    private readonly subscription: Subscription,
    private readonly settings: StreamSettings,
  ) {
    super({ highWaterMark: settings.backlog })
    this.#view = subscription.view
    this.#checkedAt = subscription.checkedAt
  }

  /** Sends the first event. Without a place, the stream starts at the reader's. */
  begin(place: Place | 'lost' | undefined): void {
    const { reader } = this.subscription.source
    this.#viewSince = this.#place = typeof place === 'object' ? place : reader.place
    if (place === 'lost') this.#announce('reset')
    this.#announce('ready')
    reader.followers.add(this)
    this.wake()
  }

  wake(): void {
    if (this.#isPumping || !this.#maySend()) return
    this.#isPumping = true
    this.#pump().catch(this.#fail)
  }

  /** Does what is due. The hub calls it several times a second. */
  tick(now: number): void {
    const { stallTimeout, maxDuration, recheckInterval, keepAlive } = this.settings
    if (this.#hasEnded) return
    if (now - (this.#waitingSince ?? now) > stallTimeout) {
      this.subscription.reply.log.info('change-feed: a slow client was cut off')
      this.#cut()
    } else if (now - this.#openedAt > maxDuration) this.finish()
    else if (this.#isChecking) {
      if (now - this.#checkedAt > recheckTimeout) this.#fail(new Error('The rules did not answer'))
    } else if (now - this.#checkedAt >= recheckInterval) this.#recheck(now)
    if (now - this.#keptAliveAt < keepAlive || this.#waitingSince !== undefined) return
    this.#keptAliveAt = now
    // The id keeps a client whose filter matches little from falling out of the log.
    const id = this.#told === this.#place.position ? '' : `id: ${this.#token()}\n`
    this.#send(`: keep-alive\n${id}\n`)
  }

  /** Ends it in good order. The client resumes elsewhere. */
  finish(): void {
    if (this.#hasEnded) return
    this.#leave()
    this.push(null)
    const { raw } = this.subscription.reply
    const timer = setTimeout(() => this.#cut(), farewell).unref()
    raw.once('close', () => clearTimeout(timer))
  }

  override _read(): void {
    if (this.#waitingSince === undefined) return
    this.#waitingSince = undefined
    this.wake()
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#leave()
    done(error)
  }

  #leave(): void {
    this.#hasEnded = true
    this.subscription.source.reader.followers.delete(this)
  }

  #cut(): void {
    this.#leave()
    this.subscription.reply.raw.destroy()
    this.destroy()
  }

  readonly #fail = (err: unknown): void => {
    const level = (statusOf(err) ?? 500) < 500 ? 'info' : 'warn'
    if (!this.#hasEnded) this.subscription.reply.log[level]({ err }, 'change-feed: a stream ended')
    this.finish()
  }

  #maySend(): boolean {
    return !this.#hasEnded && !this.#isChecking && this.#waitingSince === undefined
  }

  #recheck(now: number): void {
    this.#isChecking = true
    this.#checkedAt = now
    this.#renewView().catch(this.#fail)
  }

  async #renewView(): Promise<void> {
    const view = await this.subscription.recheck()
    if (view.coverage !== this.#view.coverage && (await this.#hasMissed(view)))
      this.#announce('reset')
    this.#view = view
    this.#viewSince = this.#place
    this.#isChecking = false
    this.wake()
  }

  /** Whether it passed over a change that the caller may have had access to by then. */
  async #hasMissed(view: RecordView): Promise<boolean> {
    const { source, events } = this.subscription
    const { position } = this.#place
    for (let place = this.#viewSince; place.position < position; ) {
      const passed = (await source.reader.after(place)).filter(
        (entry) => entry.position <= position,
      )
      const last = passed.at(-1)
      if (!last || passed.some((entry) => events.isGained(entry, this.#view, view))) return true
      place = last
    }
    return false
  }

  async #pump(): Promise<void> {
    const { reader } = this.subscription.source
    while (this.#maySend() && !reader.isAt(this.#place)) {
      const next = reader.after(this.#place)
      const entries = Array.isArray(next) ? next : await next
      if (entries.length === 0) {
        this.#viewSince = this.#place = reader.place
        this.#announce('reset')
      }
      const sending = this.#sendAll(entries, 0)
      if (sending) await sending
      // A long replay leaves room for other work.
      if (entries !== next) await nextTurn()
    }
    this.#isPumping = false
  }

  /** Makes a promise only when an after hook does. */
  #sendAll(entries: Entry[], from: number): Promise<void> | undefined {
    for (let at = from; at < entries.length && this.#maySend(); at++) {
      const entry = entries[at] as Entry
      const event = this.subscription.events.eventFor(entry, this.#view)
      if (event instanceof Promise) {
        return event.then((made) => {
          this.#pass(entry, made)
          return this.#sendAll(entries, at + 1)
        })
      }
      this.#pass(entry, event)
    }
    return undefined
  }

  #pass(entry: Entry, event: Buffer | undefined): void {
    this.#place = placeOf(entry)
    if (event) this.#send(event)
  }

  #token(): string {
    return this.subscription.source.log.tokens.write(this.#place)
  }

  #announce(event: 'ready' | 'reset'): void {
    this.#send(frame(event, this.#token(), {}))
  }

  #send(chunk: Buffer | string): void {
    if (this.#hasEnded) return
    this.#told = this.#place.position
    if (!this.push(chunk)) this.#waitingSince ??= performance.now()
  }
}
