import type { Row } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import {
  decodeCursor,
  decodeOffset,
  decodePointer,
  encodeCursor,
  encodeOffset,
  encodePointer,
  rangesAfter,
} from '../../query/cursor.js'
import { allOf } from '../../query/filter.js'
import { keyOf, parseKeyPart, withKey } from '../../query/keys.js'
import type { StoreQuery } from '../../store/contract.js'
import { requestError } from '../../support/errors.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'

/** With the rest of a request, this stays within the 8 kB that proxies allow a line. */
const longestCursor = 6000

/** Makes the query start where the cursor says. It waits only for a cursor that points at a record. */
export function startAt(
  engine: Engine,
  caller: Caller,
  query: StoreQuery,
  cursor: unknown,
): Promise<void> | undefined {
  const { model, exactCursors } = engine
  const { sort } = query
  if (model.key.length === 0) {
    query.tieBreakers = model.fields.filter(({ name }) => !caller.rules.hidden.has(name))
    if (cursor !== undefined) query.skip = decodeOffset(cursor, sort)
    return undefined
  }
  if (exactCursors) query.mark = { at: query.limit - 2 }
  if (cursor === undefined) return undefined
  const seek = (whole: unknown) => {
    query.after = decodeCursor(whole, sort, exactCursors)
    query.ranges = rangesAfter(query.after, sort)
  }
  const pointer = decodePointer(cursor, sort)
  if (pointer) return follow(engine, caller, pointer, sort).then(seek)
  seek(cursor)
  return undefined
}

async function follow(
  { model, gateway, exactCursors }: Engine,
  { scope, transaction }: Caller,
  pointer: NonNullable<ReturnType<typeof decodePointer>>,
  sort: SortKey[],
): Promise<string> {
  const key = model.key.map((part, at) => parseKeyPart(part, pointer.key[at]))
  const query: StoreQuery = { filter: allOf([withKey(model.key, key), scope]), sort, limit: 1 }
  if (exactCursors) query.mark = { at: 0 }
  const [record] = await gateway.run('find', transaction, (store, call) => store.find(query, call))
  const whole = record && encodeCursor(record, sort, query.mark?.stored)
  if (whole && pointer.standsFor(whole)) return whole
  throw requestError(
    409,
    'CONFLICT',
    'The record that this cursor continues from has changed; start again',
  )
}

/** The cursor for what follows the last record of a full page. */
export function cursorAfter(
  { model }: Engine,
  caller: Caller,
  query: StoreQuery,
  last: Row,
): string {
  const { sort, skip = 0, limit, mark } = query
  if (model.key.length === 0) return encodeOffset(skip + limit - 1, sort)
  const cursor = encodeCursor(last, sort, mark?.stored)
  return caller.request && cursor.length > longestCursor
    ? encodePointer(keyOf(model.key, last), cursor, sort)
    : cursor
}
