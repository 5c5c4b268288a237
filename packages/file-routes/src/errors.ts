type BootCode =
  | 'INVALID_OPTION'
  | 'INVALID_ROUTE_FILE'
  | 'DUPLICATE_ROUTE'
  | 'INVALID_SERVICE'
  | 'MISSING_SERVICE'
  | 'SERVICE_CYCLE'

const prefix = 'file-routes: '

export function bootError(code: BootCode, message: string, cause?: unknown): Error {
  return Object.assign(new Error(prefix + message, cause === undefined ? {} : { cause }), { code })
}

/** Adds the file to an error from user code. Our own errors name their files already. */
export function blame(code: BootCode, context: string, error: unknown): Error {
  if (error instanceof Error && error.message.startsWith(prefix)) return error
  return bootError(code, `${context}: ${error instanceof Error ? error.message : error}`, error)
}

export function notFound(parameter: string): Error {
  const message = `Nothing was found for the path parameter "${parameter}"`
  return Object.assign(new Error(message), { statusCode: 404, code: 'NOT_FOUND' })
}
