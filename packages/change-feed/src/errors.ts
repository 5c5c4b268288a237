export function optionError(message: string): Error {
  return Object.assign(new Error(`change-feed: ${message}`), { code: 'INVALID_OPTION' })
}

export function requestError(statusCode: number, code: string, message: string, more?: object) {
  return Object.assign(new Error(message), { statusCode, code }, more)
}

/** A 400 that names the parameter. `message` continues the name. */
export function invalidError(field: string, message: string): Error {
  const details = [{ field, message }]
  return requestError(400, 'VALIDATION_FAILED', `${field} ${message}`, { details })
}

export function statusOf(error: unknown): number | undefined {
  return (error as { statusCode?: number } | undefined)?.statusCode
}
