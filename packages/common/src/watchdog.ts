const TICKS = 5
/** A store that is busy but still answering is given this many timeouts. */
const PATIENCE = 10

interface Call {
  startedAt: number
  reject(error: Error): void
}

/**
 * Fails calls to a silent store, with one timer for all of them.
 *
 * Time is counted in ticks, so a stall of this process counts once and is not blamed on the store.
 * A store that is working through a burst is not silent: giving up on it would split a limiter's count
 * just when the limit matters, or send the whole burst past a cache.
 */
export class Watchdog {
  private readonly calls = new Set<Call>()
  private timer: NodeJS.Timeout | undefined
  private tick = 0
  private answeredAt = 0

  constructor(
    private readonly timeout: number,
    private readonly sharded: boolean,
  ) {}

  watch<Value>(work: Promise<Value>, onLate?: (value: Value) => void) {
    return new Promise<Value>((resolve, reject) => {
      const call = { startedAt: this.tick, reject }
      this.calls.add(call)
      this.timer ??= setInterval(() => this.inspect(), this.timeout / TICKS).unref()
      work.then(
        (value) => {
          if (!this.calls.delete(call)) return onLate?.(value)
          // An answer from one shard says nothing about another.
          if (!this.sharded) this.answeredAt = this.tick
          resolve(value)
        },
        (error) => {
          this.calls.delete(call)
          reject(error)
        },
      )
    })
  }

  private inspect() {
    this.tick++
    let silence: Error | undefined
    for (const call of this.calls) {
      const silent = this.tick - Math.max(call.startedAt, this.answeredAt) >= TICKS
      if (!silent && this.tick - call.startedAt < TICKS * PATIENCE) break
      silence ??= new Error(`The store did not answer within ${this.timeout} ms`)
      this.calls.delete(call)
      call.reject(silence)
    }
    if (this.calls.size > 0) return
    clearInterval(this.timer)
    this.timer = undefined
  }
}
