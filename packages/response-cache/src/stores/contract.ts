export type Eventually<Value> = Value | Promise<Value>

export type Headers = Record<string, string | string[]>

export interface Entry {
  status: number
  headers: Headers
  /** Text stays text, since hooks treat a string and a Buffer differently. */
  body: string | Buffer | undefined
  /** On this process's clock. */
  storedAt: number
}

export interface Targets {
  keys: string[]
  dependencies: string[]
}

/** The right to store one entry. It is taken before the work starts, and invalidation voids it. */
export interface Ticket {
  /** Does nothing visible if the ticket is void, or a later ticket has written. */
  write(entry: Entry): Eventually<void>
  cancel?(): void
}

export interface Reservation {
  key: string
  dependencies: string[]
  lifetime: number
  /** How long the ticket must stay good. */
  patience: number
}

/** Where entries live. Make one with a store function; the members are not a public API. */
export interface CacheStore {
  readonly name: string
  /** Answers at once and cannot fail. */
  readonly local?: boolean
  /** One part can be silent while the others answer. */
  readonly sharded?: boolean
  open?(): Promise<void>
  /** `expected` are the likely dependencies, which saves a remote store a round trip. */
  read(key: string, expected?: string[]): Eventually<Entry | undefined>
  reserve(reservation: Reservation): Eventually<Ticket>
  invalidate(targets: Targets): Eventually<void>
}
