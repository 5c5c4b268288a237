import type { FastifyInstance } from 'fastify'
import { busyError } from './errors.js'
import type { Limits } from './options.js'

/** Bounds one kind of transfer: how many are open, and how many of those work at once. */
export class Turns {
  private open = 0
  private working = 0
  private readonly waiting = new Set<() => void>()

  constructor(private readonly kind: string) {}

  /** Returns what ends the transfer. */
  enter({ transfers }: Limits): () => void {
    if (this.open >= transfers) throw busyError(`Too many ${this.kind} are running; try again`)
    this.open++
    let hasLeft = false
    return () => {
      if (!hasLeft) this.open--
      hasLeft = true
    }
  }

  async run<Result>(limits: Limits, work: () => Promise<Result>): Promise<Result> {
    if (this.working < limits.concurrency) this.working++
    else await this.wait(limits.writeTime)
    try {
      return await work()
    } finally {
      const [next] = this.waiting
      if (next) next()
      else this.working--
    }
  }

  private wait(duration: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.waiting.delete(start)
        reject(busyError(`Other ${this.kind} took too long; try again`))
      }, duration)
      const start = () => {
        this.waiting.delete(start)
        clearTimeout(timer)
        resolve()
      }
      this.waiting.add(start)
    })
  }
}

const byServer = new WeakMap<object, Record<'imports' | 'exports', Turns>>()

/** Shared by all resources of an app, since they share its processor and its connections. */
export function turnsOf({ server }: FastifyInstance) {
  const turns = byServer.get(server) ?? {
    imports: new Turns('imports'),
    exports: new Turns('exports'),
  }
  byServer.set(server, turns)
  return turns
}
