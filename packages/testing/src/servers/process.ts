import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { portAnswers } from '../network.js'
import { waitFor } from '../wait.js'
import { freezeProcess } from './freeze.js'

export interface ServerDefinition {
  command: string
  arguments: string[]
  port: number
  url: string
  /** Holds the server's data. `stop` removes it. */
  folder?: string
  spawn?: SpawnOptions
  /** Polled once the port answers, until it gives something truthy. */
  ready?: () => unknown
  /** @default 'SIGTERM' */
  stopSignal?: NodeJS.Signals
}

const running = new Set<ChildProcess>()
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL')
})

export function scratchFolder(label: string): Promise<string> {
  return mkdtemp(join(tmpdir(), `portcullis-${label}-`))
}

/** A server that the test owns, and so may halt, freeze and start again on the same port. */
export class ServerProcess {
  readonly url: string
  readonly port: number
  /** The last 64 KiB that the server printed. */
  output = ''
  readonly #definition: ServerDefinition
  #child: ChildProcess | undefined

  constructor(definition: ServerDefinition) {
    this.#definition = definition
    this.url = definition.url
    this.port = definition.port
  }

  /** Starts it, or starts it again after `halt` with its data, and waits until it serves. */
  async start(): Promise<this> {
    const { command, arguments: commandArguments, ready = () => true } = this.#definition
    const child = this.launch()
    try {
      await waitFor(
        async () => !running.has(child) || ((await portAnswers(this.port)) && ready()),
        { timeout: 120_000, interval: 50, what: `${command} to serve` },
      )
    } catch (error) {
      await this.stop()
      throw error
    }
    if (running.has(child)) return this
    await this.stop()
    throw new Error(`${command} ${commandArguments.join(' ')} ended at start:\n${this.output}`)
  }

  /** Starts it without waiting. */
  launch(): ChildProcess {
    const { command, arguments: commandArguments, spawn: options } = this.#definition
    const child = spawn(command, commandArguments, {
      ...options,
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const record = (text: unknown) => {
      this.output = `${this.output}${text}`.slice(-65_536)
    }
    child.stdout.on('data', record)
    child.stderr.on('data', record)
    child.on('error', record).on('close', () => running.delete(child))
    running.add(child)
    this.#child = child
    return child
  }

  /** Ends the process and keeps its data. Resolves to its exit code, or null after a signal. */
  async halt(signal = this.#definition.stopSignal ?? 'SIGTERM'): Promise<number | null> {
    const child = this.#child
    if (!child) return null
    if (running.has(child) && child.exitCode === null && child.signalCode === null) {
      const exited = once(child, 'exit')
      const deadline = setTimeout(() => child.kill('SIGKILL'), 30_000)
      child.kill(signal)
      this.thaw()
      await exited
      clearTimeout(deadline)
    }
    return child.exitCode
  }

  /** Connections stay open, and from its return nothing is answered. */
  freeze(): void {
    if (this.#child) freezeProcess(this.#child)
  }

  thaw(): void {
    this.#child?.kill('SIGCONT')
  }

  /** Ends the process and removes its data. */
  async stop(): Promise<void> {
    await this.halt()
    const { folder } = this.#definition
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
