import type { FastifyBaseLogger } from 'fastify'
import { parseDuration } from '../duration.js'
import { checkObject, checkType, invalidOption } from '../errors.js'
import type { CheckOptions, CheckResult, HealthCheck, HealthReport } from './types.js'

interface Entry {
  name: string
  check: HealthCheck
  critical: boolean
  timeout: number
  /** The last result, and the text of the last failure. */
  passing?: boolean
  problem?: string
}

async function attempt({ check, timeout }: Entry): Promise<void> {
  const controller = new AbortController()
  let timer: NodeJS.Timeout | undefined
  let lastChance: NodeJS.Immediate | undefined
  const expired = new Promise<never>((_, reject) => {
    const giveUp = () => {
      const error = new Error(`No answer within ${timeout} ms`)
      reject(error)
      controller.abort(error)
    }
    // After a stall of our own, timers run before sockets are read, and the answer may be there.
    timer = setTimeout(() => {
      lastChance = setImmediate(giveUp)
    }, timeout)
  })
  try {
    const result = await Promise.race([check({ signal: controller.signal }), expired])
    if (result === false) throw new Error('The check returned false')
  } finally {
    clearTimeout(timer)
    clearImmediate(lastChance)
  }
}

/** The app's checks, and what they add up to. */
export class Monitor {
  draining = false
  readonly entries = new Map<string, Entry>()
  readonly #version: string
  readonly #timeout: number
  readonly #log: FastifyBaseLogger
  #running: Promise<Record<string, CheckResult>> | undefined

  constructor(version: string, timeout: number, log: FastifyBaseLogger) {
    this.#version = version
    this.#timeout = timeout
    this.#log = log
  }

  add(name: string, check: HealthCheck, options: CheckOptions = {}): void {
    const path = `checks.${name}`
    if (typeof name !== 'string' || name === '') throw invalidOption(path, 'needs a name')
    if (this.entries.has(name)) throw invalidOption(path, 'has been added already')
    if (typeof check !== 'function') throw invalidOption(path, 'must be a function')
    checkObject(path, options, ['critical', 'timeout'])
    this.entries.set(name, {
      name,
      check,
      critical: checkType(`${path}.critical`, options.critical ?? true, 'boolean'),
      timeout: parseDuration(`${path}.timeout`, options.timeout ?? this.#timeout, { min: 1 }),
    })
  }

  async report(): Promise<HealthReport> {
    const checks = this.draining ? {} : await this.#run()
    const failed = Object.values(checks).filter(({ status }) => status === 'failed')
    let status: HealthReport['status'] = 'ok'
    if (failed.length > 0) status = failed.some(({ critical }) => critical) ? 'down' : 'degraded'
    return {
      status: this.draining ? 'draining' : status,
      version: this.#version,
      timestamp: new Date().toISOString(),
      uptime: Math.round(process.uptime() * 1000) / 1000,
      checks,
    }
  }

  #run(): Promise<Record<string, CheckResult>> {
    this.#running ??= Promise.all(
      [...this.entries.values()].map(async (entry) => [entry.name, await this.#runOne(entry)]),
    ).then((results) => {
      this.#running = undefined
      return Object.fromEntries(results)
    })
    return this.#running
  }

  /** Logs changes only, since probes come every few seconds for as long as an outage lasts. */
  async #runOne(entry: Entry): Promise<CheckResult> {
    const { name: check, critical } = entry
    const began = performance.now()
    try {
      await attempt(entry)
      if (entry.passing === false) this.#log.info({ check }, 'A health check passes again')
      entry.passing = true
    } catch (error) {
      const problem = (error as Error | undefined)?.message
      if (entry.passing !== false || entry.problem !== problem) {
        this.#log[critical ? 'error' : 'warn']({ check, err: error }, 'A health check failed')
      }
      entry.passing = false
      entry.problem = problem
    }
    const durationMs = Math.round((performance.now() - began) * 100) / 100
    return { status: entry.passing ? 'ok' : 'failed', critical, durationMs }
  }
}
