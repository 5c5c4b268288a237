/** One entry in the `details` of a refused import. */
export interface ImportFault {
  /** As a spreadsheet numbers it; in NDJSON, the line. */
  row: number
  field: string
  message: string
}

export const mostFaults = 100

export function optionError(message: string): Error {
  return Object.assign(new Error(`importExport: ${message}`), { code: 'INVALID_OPTION' })
}

export function requestError(statusCode: number, code: string, message: string, extra?: object) {
  return Object.assign(new Error(message), { statusCode, code }, extra)
}

/** The caller's own text, short enough to echo. */
export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text
}

export const quote = (text: string) => JSON.stringify(shorten(text))

/** A 400 about a parameter, or about the `file` as a whole. */
export function invalidError(name: string, message: string): Error {
  const field = shorten(name)
  return requestError(400, 'VALIDATION_FAILED', `${field} ${message}`, {
    details: [{ field, message }],
  })
}

/** Its message has the first faults too, since Fastify's own error handler drops `details`. */
export function refusalError(all: readonly ImportFault[], statusCode = 400): Error {
  const details = all.slice(0, mostFaults)
  const named = details
    .slice(0, 3)
    .map(
      ({ row, field, message }) => `row ${row}: ${field === 'row' ? 'the row' : field} ${message}`,
    )
  const rest = details.length - named.length
  const more =
    rest > 0 ? `; and ${details.length === mostFaults ? 'at least ' : ''}${rest} more` : ''
  const code = statusCode === 400 ? 'VALIDATION_FAILED' : 'FORBIDDEN'
  return requestError(statusCode, code, `Nothing was imported. In ${named.join('; in ')}${more}`, {
    details,
  })
}

export const rowError = (row: number, message: string) =>
  refusalError([{ row, field: 'row', message }])

export const tooLargeError = (message: string) => requestError(413, 'PAYLOAD_TOO_LARGE', message)

export const mediaError = (message: string) => requestError(415, 'UNSUPPORTED_MEDIA_TYPE', message)

export function busyError(message: string): Error {
  return requestError(503, 'UNAVAILABLE', message, {
    expose: true,
    headers: { 'retry-after': '5' },
  })
}

/** Why a cell has no value. It is returned and not thrown, since a file may have a million. */
export class Unreadable {
  constructor(readonly message: string) {}
}
