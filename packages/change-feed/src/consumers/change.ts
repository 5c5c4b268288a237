import type { RecordTools } from '@portcullis/crud-resource'
import {
  type Body,
  type Entry,
  type Operation,
  parseVersioned,
  type RecordId,
  type Row,
  typeOf,
} from '../log/entry.js'

/** One committed write to one record. `writeOnly` fields are in no part of it. */
export interface Change<Item = Row> {
  /** The same each time that this change is delivered. */
  changeId: string
  resource: string
  type: 'created' | 'updated' | 'deleted'
  operation: Operation
  /** The record's id: an object if the key has several parts. */
  id: RecordId
  at: string
  /** The user's id. Null for the app's own write, or a stranger's. */
  by: string | null
  requestId: string | null
  before: Item | null
  after: Item | null
  /** `after` without the fields that have a read rule: the one to pass on. */
  record: Partial<Item> | null
}

export interface ChangeContext {
  /** From 1. */
  attempt: number
  /** Aborts at the timeout, at shutdown, and when another instance may be taking over. */
  signal: AbortSignal
}

/** If it throws, it gets the same change again. */
export type ChangeHandler<Item = Row> = (change: Change<Item>, context: ChangeContext) => unknown

export function changeOf(entry: Entry, tools: RecordTools | undefined): Change {
  const { operation, id, by, requestId, before, after } = parseVersioned<Body>(entry.body)
  // A write can reach a soft-deleted record, as when its parent goes. It must not come back by that.
  const live = after && !tools?.isDeleted(after) ? after : null
  return {
    changeId: entry.uuid,
    resource: entry.resource,
    type: live ? typeOf(operation) : 'deleted',
    operation,
    id,
    at: entry.at,
    by,
    requestId,
    before,
    after,
    record: live && tools ? tools.redacted(live) : null,
  }
}
