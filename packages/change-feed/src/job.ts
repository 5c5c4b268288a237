import { AsyncResource } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FastifyBaseLogger } from 'fastify'

/** Background work that never overlaps itself. Those who ask during a run share the next. */
export class Job {
  #running?: Promise<void>
  #next?: Promise<void>
  #timer?: NodeJS.Timeout
  #startedAt = -Infinity
  #failing = false
  #stopped = false
  // So that a run does not belong to the request that happened to ask for it.
  readonly #context = new AsyncResource('change-feed')

  constructor(
    private readonly log: FastifyBaseLogger,
    /** Completes "change-feed: cannot …". */
    private readonly purpose: string,
    private readonly work: () => Promise<unknown>,
    /** The least time between the starts of two runs. */
    public spacing = 0,
  ) {}

  /** Settles with a run that begins after this call. */
  run(): Promise<void> {
    this.#next ??= this.#context.runInAsyncScope(() => this.#whenFree())
    return this.#next
  }

  /** Asks for a run. An outage is logged once. */
  readonly wake = (): void => {
    if (this.#next || this.#stopped) return
    this.run().then(
      () => {
        this.#failing = false
      },
      (err) => {
        if (!this.#failing && !this.#stopped)
          this.log.warn({ err }, `change-feed: cannot ${this.purpose}; trying again`)
        this.#failing = true
      },
    )
  }

  repeat(interval: number): void {
    this.#timer = setInterval(this.wake, interval).unref()
  }

  async stop(): Promise<void> {
    this.#stopped = true
    clearInterval(this.#timer)
    await (this.#next ?? this.#running)?.catch(() => {})
  }

  async #whenFree(): Promise<void> {
    await this.#running?.catch(() => {})
    const early = this.#startedAt + this.spacing - performance.now()
    if (early > 0) await sleep(early)
    this.#startedAt = performance.now()
    this.#running = this.#next
    this.#next = undefined
    await this.work()
  }
}

/** Resolves when `work` has settled or the time is up. */
export async function atMost(duration: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, duration)
  })
  await Promise.race([work.catch(() => {}), late])
  clearTimeout(timer)
}
