import type { QueryCounts } from './servers/contract.js'

/** One contender in one round. */
export interface Sample {
  /** Requests a second. */
  rate: number
  p99Ms: number
  /** The server's user and system time for each request. */
  cpuMicroseconds: number
  residentMb: number
}

export interface Throughput {
  kind: 'throughput'
  title: string
  connections: number
  seconds: number
  /** The servers' version of Node, where it is not the harness's. */
  node?: string
  /** The contender that the table compares the others with. */
  baseline: string
  /** Samples with the same index come from the same round. */
  contenders: { name: string; label: string; samples: Sample[] }[]
}

export interface Boot {
  kind: 'boot'
  title: string
  sizes: { routes: number; bareMs: number[]; portcullisMs: number[] }[]
}

export interface Startup {
  kind: 'startup'
  title: string
  sizes: ({ tables: number; ms: number[] } & QueryCounts)[]
  /** Of an app with one resource, on the smallest of these databases. */
  oneResourceMs?: number[]
}

export interface Memory {
  kind: 'memory'
  title: string
  points: { requests: number; heapMb: number; residentMb: number }[]
}

export interface Streams {
  kind: 'streams'
  title: string
  streams: number
  writesPerSecond: number
  seconds: number
  /** From sending a write to receiving its event. */
  rounds: { events: number; p50Ms: number; p99Ms: number; heapMb: number }[]
}

export interface Imports {
  kind: 'imports'
  title: string
  sizes: { rows: number; seedMs: number; importMs: number }[]
}

export interface Exports {
  kind: 'exports'
  title: string
  sizes: { rows: number; ms: number; peakMb: number }[]
}

export type Measurement = Throughput | Boot | Startup | Memory | Streams | Imports | Exports

export interface Results {
  format: 1
  machine: string
  versions: Record<string, string>
  /**
   * `busyBefore` is the share of the machine that was in use just before the scenario. `machine` is
   * set where it is not the one above.
   */
  scenarios: Record<string, Measurement & { date: string; busyBefore: number; machine?: string }>
}
