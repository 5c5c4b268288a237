import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { ServiceName } from '@portcullis/testing'
import { Server } from './harness/server.js'
import type { Options } from './options.js'
import type { Measurement } from './results.js'

export interface Scenario {
  name: string
  needs: ServiceName[]
  run(context: Context): Promise<Measurement>
}

/** What the scenarios of one run share, and how to remove it. */
export class Context {
  readonly folder = mkdtempSync(join(tmpdir(), 'portcullis-bench-'))
  /** Of the database servers that were used. */
  readonly versions: Record<string, string> = {}
  readonly #made = new Map<string, Promise<unknown>>()
  readonly #undo: (() => unknown)[] = []

  constructor(readonly options: Options) {}

  once<Value>(key: string, make: () => Promise<Value>): Promise<Value> {
    if (!this.#made.has(key)) this.#made.set(key, make())
    return this.#made.get(key) as Promise<Value>
  }

  onClose(undo: () => unknown): void {
    this.#undo.unshift(undo)
  }

  close(): Promise<void> {
    return this.once('closed', async () => {
      await Server.stopAll()
      const report = ({ message }: Error) => console.error(`Could not clean up: ${message}`)
      for (const undo of this.#undo) await Promise.resolve().then(undo).catch(report)
      rmSync(this.folder, { recursive: true, force: true })
    })
  }
}
