import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Sample } from '../results.js'
import { type Call, onTheWire } from './client.js'
import type { Server } from './server.js'

const script = fileURLToPath(new URL('../../load.lua', import.meta.url))

interface Report {
  answered: number
  seconds: number
  p99Ms: number
  refused: number
  lost: number
}

/** A list of requests that wrk sends in turn. Each run goes on where the last one stopped. */
export class Load {
  /** Requests answered over all runs. */
  answered = 0
  #position = 0
  readonly #file: string

  constructor(
    private readonly server: Server,
    folder: string,
    calls: Call[],
    private readonly connections: number,
    /** The share of the calls that must be refused. */
    private readonly refusedShare = 0,
  ) {
    this.#file = join(folder, `${randomUUID()}.requests`)
    writeFileSync(this.#file, calls.map((call) => `${onTheWire(call)}\0`).join(''))
  }

  /** Throws if a request fails, since a fast error would pass for speed. */
  async run(duration: number): Promise<Sample> {
    const { server, connections, refusedShare } = this
    const before = await server.usage()
    const { stdout } = await promisify(execFile)('wrk', [
      ...['-t1', `-c${connections}`, `-d${duration}s`, '--timeout', '10s', '-s', script],
      ...[`http://127.0.0.1:${server.port}`, '--', this.#file, String(this.#position)],
    ])
    const after = await server.usage()
    const report: Report = JSON.parse(stdout.slice(stdout.lastIndexOf('{')))
    const { answered, seconds, p99Ms, refused, lost } = report
    // Up to one request for each connection is still on its way when wrk stops.
    const slack = refusedShare === 0 ? 0 : connections
    if (answered === 0 || lost > 0 || Math.abs(refused - answered * refusedShare) > slack) {
      throw new Error(`${server.spec.app}: ${answered} answers, ${refused} errors, ${lost} lost`)
    }
    this.answered += answered
    this.#position += answered + connections + 1
    return {
      rate: answered / seconds,
      p99Ms,
      cpuMicroseconds: (after.cpuMicroseconds - before.cpuMicroseconds) / answered,
      residentMb: after.residentMb,
    }
  }
}
