import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { Id } from './types.js'

export interface QueryEvent {
  resource: string
  operation: 'find' | 'count' | 'insert' | 'load' | 'update' | 'delete'
  durationMs: number
  error?: Error
}

export interface WriteEvent<Item = Row, Key = Id> {
  resource: string
  operation: 'create' | 'replace' | 'patch' | 'delete' | 'seed'
  count: number
  /** Empty after a delete by query and after a seed. */
  ids: Key[]
  /** The records as stored, hidden fields included. Empty after a delete and after a seed. */
  records: Item[]
  /** The same without `writeOnly` fields and those that have a read rule: the ones to pass on. */
  redactedRecords: Partial<Item>[]
  request?: FastifyRequest
}
