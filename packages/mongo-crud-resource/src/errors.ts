import {
  conflictError,
  invalidError,
  requestError,
  unavailableError,
} from '@portcullis/crud-resource/store'
import type { Mapping } from './mapping.js'

export interface DriverError extends Error {
  code?: number
  errInfo?: {
    details?: {
      schemaRulesNotSatisfied?: {
        propertiesNotSatisfied?: { propertyName: string }[]
        missingProperties?: string[]
      }[]
    }
  }
  keyPattern?: Record<string, unknown>
  hasErrorLabel?(label: string): boolean
}

const outageNames =
  /Network|ServerSelection|Timeout|PoolCleared|PoolClosed|NotConnected|TopologyClosed|ServerClosed|ClientClosed|WriteConcern/
// Out of time, unreachable, shutting down, no longer primary, write conflicts, dropped transactions.
const outageCodes = [
  6, 7, 24, 50, 64, 89, 91, 112, 189, 251, 262, 9001, 10107, 11600, 11602, 13435, 13436,
]

const badPlace = "a place that the collection's geospatial index refuses; longitude comes first"
const badLanguage = "a language that the collection's text index does not know"
const indexRefusals: Record<number, string> = {
  13026: badPlace,
  13027: badPlace,
  13067: badPlace,
  13068: badPlace,
  16755: badPlace,
  16756: badPlace,
  16804: badPlace,
  16766: 'a list where the collection has a hashed index',
  17261: badLanguage,
  17262: badLanguage,
}

export function isDuplicate(error: unknown): boolean {
  return (error as DriverError | undefined)?.code === 11000
}

export function isOutage(error: DriverError): boolean {
  // A bulk write wraps whatever went wrong in an error of its own.
  const inner = (error as { errorResponse?: { name?: string } }).errorResponse?.name ?? ''
  return outageNames.test(error.name + inner) || outageCodes.includes(error.code ?? 0)
}

/** The stored names of the key that a duplicate is about. A bulk write has them only as text. */
export function duplicateKeys(error: DriverError, indexes: Map<string, string[]>): string[] {
  if (error.keyPattern) return Object.keys(error.keyPattern)
  return indexes.get(/ index: (.+?) (?:collation:|dup key)/.exec(error.message)?.[1] ?? '') ?? []
}

/** Turns a driver's error into one that a client may see. An unknown one is returned as it is. */
export function translateError(cause: unknown, mapping: Mapping, indexes: Map<string, string[]>) {
  if (!(cause instanceof Error) || 'statusCode' in cause) return cause
  const error = cause as DriverError
  if (isDuplicate(error)) {
    const fields = duplicateKeys(error, indexes).flatMap((key) => {
      const [top, ...rest] = key.split('.')
      const mapped = mapping.fields.find(({ stored }) => stored === top)
      return mapped ? [[mapped.field.name, ...rest].join('.')] : []
    })
    return conflictError(fields, cause)
  }
  if (isOutage(error)) return unavailableError(cause)
  if (error.code === 121) {
    const [rule] = error.errInfo?.details?.schemaRulesNotSatisfied ?? []
    const stored = rule?.propertiesNotSatisfied?.[0]?.propertyName ?? rule?.missingProperties?.[0]
    const name = mapping.fields.find((each) => each.stored === stored)?.field.name ?? 'body'
    return Object.assign(invalidError(name, "is refused by the collection's own rules"), { cause })
  }
  // Beyond 16 MB, or lists in two keys of one index.
  if ([171, 10334, 17419, 17420].includes(error.code ?? 0)) {
    return Object.assign(invalidError('body', 'has a value that cannot be stored'), { cause })
  }
  const index = indexRefusals[error.code ?? 0]
  if (index) return Object.assign(invalidError('body', `has ${index}`), { cause })
  if (error.code === 388) {
    const message =
      "The write is too large for one of this database's transactions; send fewer records"
    return requestError(413, 'PAYLOAD_TOO_LARGE', message, { cause })
  }
  if (error.code === 13) {
    const [, command = 'this command'] = /command \{ (\w+):/.exec(error.message) ?? []
    const privilege = command === 'delete' ? 'remove' : command === 'aggregate' ? 'find' : command
    return requestError(
      403,
      'FORBIDDEN',
      `The database user lacks the privilege for ${privilege}`,
      { cause },
    )
  }
  if (error.code === 166)
    return requestError(405, 'METHOD_NOT_ALLOWED', 'A view cannot be written to', { cause })
  if (error.message.includes('parallel arrays') && error.code === 2) {
    return Object.assign(invalidError('sort', 'names two fields that hold lists in one record'), {
      cause,
    })
  }
  if (error.code === 292) {
    return requestError(400, 'BAD_REQUEST', 'The sort is too large to do without an index', {
      cause,
    })
  }
  return cause
}
