import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { Id } from './types.js'

export interface QueryEvent {
  resource: string
  operation: 'find' | 'count' | 'insert' | 'load' | 'update' | 'delete' | 'aggregate' | 'hold'
  durationMs: number
  error?: Error
}

export interface WriteEvent<Item = Row, Key = Id> {
  resource: string
  operation: 'create' | 'replace' | 'patch' | 'delete' | 'restore' | 'seed'
  count: number
  /** Empty after a seed, and after a delete of more than `limits.eventRows` records. */
  ids: Key[]
  /** The records as stored, hidden fields included. Empty after a delete and after a seed. */
  records: Item[]
  /** The same without `writeOnly` fields and those that have a read rule: the ones to pass on. */
  redactedRecords: Partial<Item>[]
  /** For each id, the record before the write. Empty after a create. */
  previous: Item[]
  redactedPrevious: Partial<Item>[]
  request?: FastifyRequest
}
