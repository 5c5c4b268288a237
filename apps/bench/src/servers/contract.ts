import type { Server } from 'node:http'

export type SqlKind = 'postgres' | 'mysql' | 'sqlite'
export type DatabaseKind = 'mongo' | SqlKind

export interface WebSettings {
  /** A JSON file of the cities that the route serves from memory. */
  citiesFile: string
  secret: string
  /** Requests a minute for each address. */
  addressLimit: number
  redis?: { url: string; prefix: string }
  /** Serves this many routes, each under a permission, in place of the one. */
  scale?: { routes: number; roles: number }
  mongoUrl?: string
}

export interface CrudSettings {
  kind: DatabaseKind
  url: string
  /** What `/cities` reads. `/suggestions` writes to the table of that name. */
  table: string
}

/**
 * `app` names a module in this folder, which exports `start(settings)`. Contenders with equal
 * specs share a process; `name` keeps them apart. `node` is the program that runs it, and
 * `checkout` another copy of the project to take it from.
 */
export type ServerSpec = { checkout?: string } & (
  | { app: `web/${string}`; settings: WebSettings; name?: string }
  | { app: `crud/${string}`; settings: CrudSettings; node?: string }
)

export type Start<Settings> = (settings: Settings) => Promise<Server>

export type Command =
  | { do: 'start'; spec: ServerSpec }
  | { do: 'usage'; collect: boolean }
  | { do: 'profile' }
  | { do: 'save'; file: string }

export interface Started {
  port: number
  /** From the first line of `start` to listening; loading modules is left out. */
  bootMs: number
}

export interface Usage {
  cpuMicroseconds: number
  residentMb: number
  heapMb: number
  /** The largest resident size so far. */
  peakMb: number
}

/** Statements that read the catalogue or the session, and those that look at stored values. */
export interface QueryCounts {
  catalogue: number
  samples: number
}

export const platformaticFolder = new URL('../../platformatic/', import.meta.url)

export const loopback = { host: '127.0.0.1', port: 0 }
