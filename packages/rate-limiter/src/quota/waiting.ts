const MOST_WAITERS = 1000

/** Gives the time to `sleep` before another try (0 on success) and the least time it `needs`. */
type Attempt = () => Promise<{ sleep: number; needs: number }>

interface Waiter {
  wake?: () => void
}

/** Queues callers by key, so that only the first of each queue asks the store. */
export class WaitingRoom {
  private readonly queues = new Map<string, Set<Waiter>>()
  private size = 0
  private closed = false

  /**
   * Repeats `attempt` in turn until it succeeds or `needs` more time than is left. It is made at
   * least once, so that the caller always has an answer of its own.
   */
  async wait(id: string, maxWait: number, signal: AbortSignal | undefined, attempt: Attempt) {
    signal?.throwIfAborted()
    if (this.size >= MOST_WAITERS || maxWait === 0) return void (await attempt())
    const deadline = performance.now() + maxWait
    const left = () => (this.closed ? 0 : deadline - performance.now())
    const waiter: Waiter = {}
    const queue = this.queues.get(id) ?? new Set()
    const first = () => queue.values().next().value
    this.queues.set(id, queue.add(waiter))
    this.size++
    try {
      while (first() !== waiter && left() > 0) await this.sleep(waiter, left(), signal)
      for (;;) {
        const { sleep, needs } = await attempt()
        if (sleep === 0 || needs > left()) return
        await this.sleep(waiter, Math.min(sleep, left()), signal)
      }
    } finally {
      const wasFirst = first() === waiter
      this.size--
      queue.delete(waiter)
      if (queue.size === 0) this.queues.delete(id)
      else if (wasFirst) first()?.wake?.()
    }
  }

  close() {
    this.closed = true
    for (const queue of this.queues.values()) for (const waiter of queue) waiter.wake?.()
  }

  private async sleep(waiter: Waiter, time: number, signal: AbortSignal | undefined) {
    signal?.throwIfAborted()
    await new Promise<void>((resolve) => {
      const wake = () => {
        clearTimeout(timer)
        signal?.removeEventListener('abort', wake)
        resolve()
      }
      const timer = setTimeout(wake, Math.ceil(time))
      signal?.addEventListener('abort', wake)
      waiter.wake = wake
    })
    signal?.throwIfAborted()
  }
}

/** A slot can be freed at any moment, so it is asked for this often. */
export const POLL = { sleep: 25, needs: 1 }
export const ADMITTED = { sleep: 0, needs: 0 }
