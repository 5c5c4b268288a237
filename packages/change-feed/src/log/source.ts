import type { FastifyBaseLogger } from 'fastify'
import { Job } from '../job.js'
import type { Log } from './log.js'
import { Reader } from './reader.js'
import { sequence } from './sequencer.js'

/** Between two runs, so that entries gather into batches: a millisecond for each in the last one. */
const [leastSpacing, mostSpacing] = [20, 100]
/** How long an entry can lie pending if its writer died just after the commit. */
const orphanInterval = 1000
/** So that writers who never pause cannot keep a run from ending. */
const mostBatches = 100

/** The log, with the two jobs that keep this process up to date with it. */
export class Source {
  readonly reader: Reader
  readonly #sequencing: Job
  readonly #reading: Job
  #timer?: NodeJS.Timeout

  constructor(
    readonly log: Log,
    logger: FastifyBaseLogger,
  ) {
    this.reader = new Reader(log)
    this.#reading = new Job(logger, 'read the log', () => this.reader.poll())
    this.#sequencing = new Job(logger, 'add to the log', () => this.#sequence())
  }

  /** Call when this process has committed entries. */
  readonly committed = () => this.#sequencing.wake()

  /** Gives a position to all that was committed before this call. */
  flush(): Promise<void> {
    return this.#sequencing.run()
  }

  /** Brings the reader to the head. */
  read(): Promise<void> {
    return this.#reading.run()
  }

  start(pollInterval: number): void {
    this.#sequencing.repeat(orphanInterval)
    this.#timer = setInterval(this.#poll, pollInterval).unref()
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer)
    await Promise.all([this.#sequencing.stop(), this.#reading.stop()])
  }

  readonly #poll = () => {
    if (this.reader.followers.size > 0) this.#reading.wake()
  }

  async #sequence(): Promise<void> {
    for (let batch = 0; batch < mostBatches; batch++) {
      const { count, hasMore } = await sequence(this.log)
      this.#sequencing.spacing = Math.min(leastSpacing + count, mostSpacing)
      if (count > 0) this.#poll()
      if (!hasMore) return
    }
    this.#sequencing.wake()
  }
}
