import type { DriverError } from '../../connection/run.js'
import type { Failure } from '../dialect.js'

// Too many connections, shutdown, a write conflict, lock waits, deadlocks, read-only, killed, and out of time.
const unavailable = [
  1020, 1040, 1053, 1203, 1205, 1213, 1290, 1317, 1792, 1836, 1927, 1969, 3024, 4031,
]
const badValue = [1048, 1264, 1265, 1292, 1364, 1366, 1406, 1416, 1690, 3037, 3140, 3819, 4025]

export function classifyMysql({ errno = 0, message }: DriverError): Failure | undefined {
  if (errno === 1062) {
    return { kind: 'duplicate', index: /for key '(?:[^']*\.)?([^'.]*)'$/.exec(message)?.[1] }
  }
  if (errno === 1451 || errno === 1452)
    return { kind: 'reference', rule: /CONSTRAINT `([^`]*)`/.exec(message)?.[1] }
  // Text is compared with a column whose character set cannot hold it.
  if ([1267, 1270, 1271, 3854, 3988].includes(errno)) return { kind: 'character' }
  if (errno === 1644) return { kind: 'trigger', message }
  if (errno === 1142 || errno === 1143) {
    // The server's own message also names the user and the host.
    const privilege = /^[A-Z ]+?(?= command)/.exec(message)?.[0] ?? 'needed'
    const table = /[`']([^`']*)[`']$/.exec(message)?.[1]
    return {
      kind: 'privilege',
      message: `The database user lacks the ${privilege} privilege on the table ${table}`,
    }
  }
  if ([1288, 1348, 1393, 1394, 1395, 1471].includes(errno)) return { kind: 'unwritable' }
  if (badValue.includes(errno)) {
    const [, quoted, qualified] =
      /(?:column|field) (?:'(.*?)'(?: at row \d+| cannot be null| doesn't have a default value)$|`.*`\.`([^`]*)`)/i.exec(
        message,
      ) ?? []
    const rule =
      errno === 3819 || errno === 4025 ? /[`']([^`']*)[`']/.exec(message)?.[1] : undefined
    return { kind: 'value', column: quoted ?? qualified, rule }
  }
  return unavailable.includes(errno) ? { kind: 'unavailable' } : undefined
}
