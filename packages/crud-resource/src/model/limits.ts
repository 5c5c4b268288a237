import { checkKeys } from '../support/check.js'
import { type Duration, parseDuration } from '../support/duration.js'
import { optionError } from '../support/errors.js'

export interface LimitOptions {
  /** Records on a page when no `limit` is given. Default: 20, or `pageSize` if that is less. */
  defaultPageSize?: number
  /** The largest `limit`. Default: 100. */
  pageSize?: number
  /** The most records that `skip` or `page` may pass over. Default: 10,000. */
  skip?: number
  /** Values in one `in` or `nin` list. Default: 200. */
  listLength?: number
  /** Levels of `and`, `or` and `not`. Default: 8. */
  filterDepth?: number
  /** Conditions and groups in one filter. Default: 50. */
  filterSize?: number
  /** Characters given to `contains`, `startsWith` or `search`. Default: 200. */
  searchLength?: number
  /** Fields in one sort. Default: 5. */
  sortFields?: number
  /** Records created by one request. Default: 100. */
  batchSize?: number
  /** Records changed by one patch or soft delete by query. Default: 1,000. */
  patchRows?: number
  /** Records of a delete by query that `onWrite` is told of. Beyond that it gets none. Default: 10,000. */
  eventRows?: number
  /** Bytes of JSON that the records of one patch by query may come to. Default: 4,194,304. */
  bulkPatchSize?: number
  /** Records that one to-many relation may add to a reply. Default: 1,000. */
  relatedRows?: number
  /** Relations that one path of a filter, sort or include may follow. Default: 3. */
  relationDepth?: number
  /** Relations that one query may follow in all. Default: 10. */
  relations?: number
  /** Records that relation queries may include in one reply, at all levels. Default: 5,000. */
  includedRows?: number
  /** Records that one delete may delete or change through `onDelete`. Default: 1,000. */
  cascadeRows?: number
  /** Words in one `search`. Default: 10. */
  searchWords?: number
  /** Fields in one `groupBy`. Default: 4. */
  groupFields?: number
  /** Sums, averages and the like in one aggregate. Default: 12. */
  measures?: number
  /** The largest `limit` of an aggregate, whose default is 100 or this. Default: 1,000. */
  groups?: number
  /** Operations in one JSON Patch. Default: 100. */
  patchOperations?: number
  /** Levels of nesting in a record or patch. Default: 20. */
  jsonDepth?: number
  /** Bytes of JSON that a record may grow to by patching. Default: 1,048,576. */
  recordSize?: number
  /** The wait for one database call. Default: `'5s'`. */
  queryTime?: Duration
  /** The wait for a whole `transaction()`. Default: `'15s'`. */
  transactionTime?: Duration
}

export type Limits = Record<keyof LimitOptions, number>

const defaults: Limits = {
  defaultPageSize: 20,
  pageSize: 100,
  skip: 10_000,
  listLength: 200,
  filterDepth: 8,
  filterSize: 50,
  searchLength: 200,
  sortFields: 5,
  batchSize: 100,
  patchRows: 1000,
  eventRows: 10_000,
  bulkPatchSize: 4_194_304,
  relatedRows: 1000,
  relationDepth: 3,
  relations: 10,
  includedRows: 5000,
  cascadeRows: 1000,
  searchWords: 10,
  groupFields: 4,
  measures: 12,
  groups: 1000,
  patchOperations: 100,
  jsonDepth: 20,
  recordSize: 1_048_576,
  queryTime: 5000,
  transactionTime: 15_000,
}

export function resolveLimits(options: LimitOptions = {}): Limits {
  const names = Object.keys(defaults) as (keyof Limits)[]
  checkKeys(options, names, 'limits')
  const limits = { ...defaults }
  for (const name of names) {
    const value = options[name]
    const least = name === 'skip' ? 0 : 1
    if (value === undefined) continue
    if (name.endsWith('Time')) limits[name] = parseDuration(value, `limits.${name}`)
    else if (Number.isSafeInteger(value) && Number(value) >= least) limits[name] = Number(value)
    else throw optionError(`limits.${name} must be a whole number of at least ${least}`)
  }
  if (limits.defaultPageSize > limits.pageSize) {
    if (options.defaultPageSize) throw optionError('limits.defaultPageSize exceeds limits.pageSize')
    limits.defaultPageSize = limits.pageSize
  }
  return limits
}

/** The app's own calls and scopes are bound only by what every database can take. */
export function relaxLimits(limits: Limits): Limits {
  const atLeast = (name: keyof Limits, value: number) => ({ [name]: Math.max(limits[name], value) })
  return {
    ...limits,
    ...atLeast('pageSize', 100_000),
    ...atLeast('groups', 100_000),
    ...atLeast('skip', 2 ** 31),
    ...atLeast('listLength', 10_000),
    ...atLeast('filterDepth', 32),
    ...atLeast('filterSize', 500),
    ...atLeast('batchSize', 10_000),
    ...atLeast('bulkPatchSize', 2 ** 28),
  }
}
