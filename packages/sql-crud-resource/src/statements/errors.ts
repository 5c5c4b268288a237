import {
  conflictError,
  invalidError,
  requestError,
  unavailableError,
} from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { DriverError } from '../connection/run.js'

const networkCode = /^(E(CONN|PIPE|TIMEDOUT|HOST|NET|NOTFOUND|AI_)|PROTOCOL_)/
// pg and mysql2 report these with no code.
const networkMessage =
  /Connection terminated|timeout|not queryable|closed state|discarded|Pool is closed|Queue limit/i

/** Turns a driver's error into one that a client may see. An unknown one is returned as it is. */
export function translateError(
  table: Table,
  cause: unknown,
  sent: { sql?: string; subjects?: string[] } = {},
): unknown {
  if (!(cause instanceof Error) || 'statusCode' in cause) return cause
  const error = cause as DriverError
  const { code, fatal, message } = error
  if (fatal || (code ? networkCode.test(code) : networkMessage.test(message))) {
    return unavailableError(cause)
  }
  const failure = table.dialect.classify(error, sent.sql ?? '', table.info.name)
  const fieldOf = (name?: string) =>
    table.columns.find(({ info }) => info.name === name)?.field.path
  switch (failure?.kind) {
    case 'unavailable':
      return unavailableError(cause)
    case 'duplicate': {
      const columns =
        failure.columns ?? table.info.indexes.find(({ name }) => name === failure.index)?.columns
      return conflictError(columns?.flatMap((name) => fieldOf(name) ?? []) ?? [], cause)
    }
    case 'reference': {
      const rule = failure.rule ? `, under the database's rule ${failure.rule}` : ''
      return requestError(409, 'CONFLICT', `The write conflicts with a related record${rule}`, {
        cause,
      })
    }
    case 'character':
      return Object.assign(invalidError('where', 'has a character that its column cannot hold'), {
        cause,
      })
    case 'trigger':
      return requestError(400, 'VALIDATION_FAILED', failure.message.slice(0, 1000), { cause })
    case 'privilege':
      return requestError(403, 'FORBIDDEN', failure.message, { cause })
    case 'unwritable':
      return requestError(
        405,
        'METHOD_NOT_ALLOWED',
        `The database cannot write to ${table.model.name}`,
        { cause },
      )
    case 'value': {
      const field = fieldOf(failure.column) ?? sent.subjects?.[(failure.parameter ?? 0) - 1]
      // A column that the schema lacks is no fault of the client's.
      if (failure.column && !field) {
        const message = `The column ${failure.column} needs a value, but ${table.model.name} has no field for it`
        return requestError(500, 'INTERNAL_ERROR', message, { cause })
      }
      const reads = sent.sql?.startsWith('select')
      const fault = reads ? 'is not a value of its type' : 'has a value that cannot be stored'
      const message = failure.rule ? `breaks the database's rule ${failure.rule}` : fault
      return Object.assign(invalidError(field ?? (reads ? 'where' : 'body'), message), { cause })
    }
    default:
      return cause
  }
}

/** For a row that is there, but that a trigger or a policy has kept a statement from changing. */
export function skippedError({ info }: Table): Error {
  if (info.secured)
    return requestError(403, 'FORBIDDEN', "The database's row-level security refuses this row")
  return requestError(409, 'CONFLICT', "The database's own rules did not store the change")
}
