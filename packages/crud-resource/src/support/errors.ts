export interface ErrorDetail {
  field: string
  message: string
}

export interface ResourceError extends Error {
  statusCode: number
  code: string
  details?: ErrorDetail[]
}

export function requestError(
  statusCode: number,
  code: string,
  message: string,
  extra?: object,
): ResourceError {
  return Object.assign(new Error(message), { statusCode, code }, extra)
}

function fieldError(statusCode: number, code: string, name: string, message: string) {
  // The name may come from the client, so its echo is kept short.
  const field = name.length > 100 ? `${name.slice(0, 100)}…` : name
  return requestError(statusCode, code, `${field} ${message}`, { details: [{ field, message }] })
}

/** A 400 that names the field. `message` continues the name: "must be a number". */
export function invalidError(field: string, message: string): ResourceError {
  return fieldError(400, 'VALIDATION_FAILED', field, message)
}

const beyondBounds = new WeakSet<object>()

/** As `invalidError`, for a number beyond its bounds. After an increment that is a conflict instead. */
export function rangeError(field: string, message: string): ResourceError {
  const error = invalidError(field, message)
  beyondBounds.add(error)
  return error
}

export function isRangeError(error: unknown): error is ResourceError {
  return beyondBounds.has(error as object)
}

export function forbiddenError(field: string, message: string): ResourceError {
  return fieldError(403, 'FORBIDDEN', field, message)
}

/** A 409 for a unique key. Pass no fields when the key is not known. */
export function conflictError(fields: readonly string[], cause?: unknown): ResourceError {
  const message = `A record with this ${fields.join(' and ') || 'value'} already exists`
  const details = fields.map((field) => ({ field, message: 'is already taken' }))
  return requestError(409, 'CONFLICT', message, { details, cause })
}

/** Whether this is a `conflictError`, also after a position was put before its message. */
export function isTaken(error: unknown): boolean {
  return statusOf(error) === 409 && (error as Error).message.endsWith('already exists')
}

/** A 503 that holds no driver text. */
export function unavailableError(cause?: unknown): ResourceError {
  const message = 'The database is unavailable or did not answer in time'
  const headers = { 'retry-after': '1' }
  return requestError(503, 'UNAVAILABLE', message, { expose: true, headers, cause })
}

export function notFoundError(resource: string): ResourceError {
  return requestError(404, 'NOT_FOUND', `No such record in ${resource}`)
}

/** A 409 for a write by id that would touch several records. */
export function ambiguousError(): ResourceError {
  return requestError(409, 'CONFLICT', 'Several records have this id, so none was changed')
}

export function preconditionError(): ResourceError {
  return requestError(412, 'PRECONDITION_FAILED', 'The record is not at the expected version')
}

export function internalError(message: string, cause?: unknown): ResourceError {
  return requestError(500, 'INTERNAL_ERROR', message, { cause })
}

export function statusOf(error: unknown): number | undefined {
  return (error as Partial<ResourceError> | null | undefined)?.statusCode
}

/** A boot error. The plugin puts the package and the resource in front of the message. */
export function optionError(message: string, code = 'INVALID_OPTION', cause?: unknown): Error {
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { code })
}

/** A boot error for a table or collection that does not fit the schema. */
export function mismatchError(message: string, cause?: unknown): Error {
  return optionError(message, 'SCHEMA_MISMATCH', cause)
}
