import { atMost, Job } from '../job.js'
import { Lease } from './lease.js'
import { Term, type Work } from './term.js'

/** How often a busy consumer stores its place. After a crash, what came since is repeated. */
const saveSpacing = 100
/** How long a running handler may take to finish at shutdown. */
const grace = 2000

/** A named consumer on this instance: it waits for the lease, and works while it holds it. */
export class Consumer {
  readonly #lease: Lease
  readonly #tending: Job
  #term?: Term
  #expiry?: NodeJS.Timeout
  #savedAt = 0
  #hasNews = false
  #isStopped = false

  constructor(
    private readonly work: Work,
    private readonly duration: number,
  ) {
    const { source, settings, logger } = work
    this.#lease = new Lease(source.log, settings.name, duration)
    const purpose = `keep the place of ${settings.name}`
    this.#tending = new Job(logger, purpose, () => this.#tend(), saveSpacing)
  }

  async start(): Promise<void> {
    await this.#lease.register()
    this.#tending.repeat(Math.min(this.duration / 5, 1000))
    this.#tending.wake()
  }

  resendNow(): void {
    this.#term?.resendNow()
  }

  /** Gives the lease back, so that another instance goes on at once. */
  async stop(): Promise<void> {
    this.#isStopped = true
    this.#term?.finish()
    await this.#tending.stop()
    const term = this.#term
    if (!term) return
    await atMost(grace, term.ended)
    this.#drop()
    await this.#lease.save(term.progress, true)
  }

  async #tend(): Promise<void> {
    if (this.#isStopped) return
    const began = performance.now()
    if (this.#term?.isOver) this.#drop()
    const term = this.#term
    if (term) {
      if (!this.#hasNews && began - this.#savedAt < this.duration / 5) return
      this.#hasNews = false
      if (await this.#lease.save(term.progress)) term.heldUntil = this.#hold(began)
      else this.#drop()
      return
    }
    const progress = await this.#lease.acquire()
    if (!progress) return
    this.#term = new Term(this.work, progress, this.#hold(began), this.#onProgress)
    if (this.#isStopped) this.#term.finish()
  }

  readonly #onProgress = (): void => {
    this.#hasNews = true
    this.#tending.wake()
  }

  /** This instance lets go a little before any other may take over. */
  #hold(since: number): number {
    const until = since + this.duration * 0.9
    this.#savedAt = since
    clearTimeout(this.#expiry)
    this.#expiry = setTimeout(() => this.#term?.abort(), until - performance.now()).unref()
    return until
  }

  #drop(): void {
    clearTimeout(this.#expiry)
    this.#term?.abort()
    this.#term = undefined
  }
}
