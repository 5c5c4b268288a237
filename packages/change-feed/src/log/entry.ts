import { hash } from 'node:crypto'
import type { RecordChange } from '@portcullis/crud-resource'

export type Row = Record<string, unknown>
export type Operation = RecordChange['operation']
export type RecordId = string | number | Row

/** Of the tables and of the JSON in them. */
export const formatVersion = 1

/**
 * A point in the log. The mark is a hash over all entries up to it, so a position is not mistaken
 * for the same number in a log that was restored, or that a failover cut short.
 */
export interface Place {
  position: number
  mark: string
}

/** The JSON in an entry's `body`. */
export interface Body {
  version: number
  operation: Operation
  id: RecordId
  by: string | null
  requestId: string | null
  before: Row | null
  after: Row | null
}

/** What a write stores, and what the log keeps of it beside its place. */
export type Draft = {
  uuid: string
  resource: string
  /** A digest of the resource and the record's id. */
  subject: string
  /** Whether the record began or ceased to exist here, which bounds its history. */
  boundary: boolean
  at: string
  size: number
  body: string
}

export type Entry = Draft & Place

export const markAfter = (mark: string, uuid: string) => hash('sha256', mark + uuid).slice(0, 16)

export const subjectOf = (resource: string, id: RecordId) =>
  hash(
    'sha256',
    JSON.stringify([resource, ...(typeof id === 'object' ? Object.values(id) : [id])].map(String)),
  ).slice(0, 32)

export const placeOf = ({ position, mark }: Place): Place => ({ position, mark })

export const isCreation = (operation: Operation) => operation === 'create' || operation === 'seed'

export function typeOf(operation: Operation): 'created' | 'updated' | 'deleted' {
  if (operation === 'delete') return 'deleted'
  return isCreation(operation) ? 'created' : 'updated'
}

export function parseVersioned<Value>(text: unknown): Value {
  const value = JSON.parse(text as string)
  if (value.version === formatVersion) return value
  throw new Error(`change-feed: the log has format ${value.version}, which needs a later release`)
}

/** How many of these come to at most `bytes`, and at least one. */
export function countWithin(rows: Row[], bytes: number): number {
  let total = 0
  for (const [at, { size }] of rows.entries()) {
    total += size as number
    if (total > bytes) return Math.max(at, 1)
  }
  return rows.length
}
