import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import type { Command, ServerSpec, Started, Usage } from '../servers/contract.js'
import { entryIn } from './earlier.js'
import { onServerCore } from './machine.js'

const entry = fileURLToPath(new URL('../servers/main.js', import.meta.url))
// A server that waits for its turn must not tidy up, on the core where another is being measured.
const flags = ['--expose-gc', '--no-memory-reducer']
const longestWait = 120_000
const running = new Set<Server>()

/** One contender, in a process of its own on the server's core. */
export class Server {
  port = 0
  bootMs = 0
  readonly #child: ChildProcess
  readonly #exited: Promise<unknown>

  private constructor(readonly spec: ServerSpec) {
    const node = ('node' in spec && spec.node) || process.execPath
    const file = spec.checkout ? entryIn(spec.checkout) : entry
    const [command, ...words] = onServerCore([node, ...flags, file])
    this.#child = spawn(command, words, {
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    })
    this.#exited = once(this.#child, 'exit')
    running.add(this)
  }

  static async start(spec: ServerSpec): Promise<Server> {
    const server = new Server(spec)
    return Object.assign(server, await server.#ask<Started>({ do: 'start', spec }))
  }

  static async stopAll(except: Server[] = []): Promise<void> {
    const others = [...running].filter((server) => !except.includes(server))
    await Promise.all(others.map((server) => server.stop()))
  }

  /** Stops all other servers. One that is wanted and running stays, with its compiled code. */
  static async only(specs: ServerSpec[]): Promise<Server[]> {
    const find = (spec: ServerSpec) =>
      [...running].find((server) => JSON.stringify(server.spec) === JSON.stringify(spec))
    await Server.stopAll(specs.flatMap((spec) => find(spec) ?? []))
    const servers: Server[] = []
    for (const spec of specs) servers.push(find(spec) ?? (await Server.start(spec)))
    return servers
  }

  usage({ collect = false } = {}): Promise<Usage> {
    return this.#ask({ do: 'usage', collect })
  }

  async profile(file: string, work: () => Promise<unknown>): Promise<void> {
    await this.#ask({ do: 'profile' })
    await work()
    await this.#ask({ do: 'save', file })
  }

  async stop(): Promise<void> {
    running.delete(this)
    this.#child.kill('SIGKILL')
    await this.#exited
  }

  async #ask<Answer>(command: Command): Promise<Answer> {
    const answered = once(this.#child, 'message', { signal: AbortSignal.timeout(longestWait) })
    // A server that has gone is reported below.
    this.#child.send(command, () => {})
    const answer = await Promise.race([answered, this.#exited.then(() => undefined)])
    if (!answer) throw new Error(`The server ${this.spec.app} ended`)
    return answer[0]
  }
}
