import type { Row } from '../../model/json.js'
import type { Query } from '../../query/types.js'
import { invalidError } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import type { CallOptions } from '../engine/types.js'
import { find } from './reads.js'

const pageSize = 500

function refusePaging(query: Query = {}, method: string): void {
  for (const name of ['limit', 'cursor', 'page', 'skip', 'total'] as const) {
    if (query[name]) throw invalidError(name, `does not apply to ${method}`)
  }
}

export async function findOne(
  engine: Engine,
  query?: Query,
  options?: CallOptions,
): Promise<Row | undefined> {
  refusePaging(query, 'findOne')
  return (await find(engine, { ...query, limit: 1 }, options)).data[0]
}

/** Holds one page at a time, and no connection between pages. */
export async function* each(
  engine: Engine,
  query?: Query,
  options?: CallOptions,
): AsyncIterableIterator<Row> {
  refusePaging(query, 'each')
  const limit = options?.request ? Math.min(pageSize, engine.limits.pageSize) : pageSize
  let cursor: string | undefined
  do {
    const { data, meta } = await find(engine, { ...query, limit, cursor }, options)
    yield* data
    cursor = meta.nextCursor ?? undefined
  } while (cursor !== undefined)
}
