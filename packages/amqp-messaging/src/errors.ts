export function bootError(message: string, code = 'INVALID_OPTION', cause?: unknown): Error {
  const error = new Error(`amqp-messaging: ${message}`, cause === undefined ? {} : { cause })
  return Object.assign(error, { code })
}

export function codedError(statusCode: number, code: string, message: string, extra = {}): Error {
  return Object.assign(new Error(message), { statusCode, code }, extra)
}

export function unavailable(message: string, cause?: unknown): Error {
  return codedError(503, 'UNAVAILABLE', message, { expose: true, cause })
}

export interface Failure {
  code: string
  /** Safe to tell another service. */
  message: string
  /** For the dead-letter queue and the log, which the service's own operators read. */
  reason: string
  /** Trying again cannot help. */
  permanent: boolean
}

export function describeFailure(thrown: unknown): Failure {
  const { statusCode, code, message, expose } = Object(thrown) as Record<string, unknown>
  const reason = String(typeof message === 'string' ? message : typeof thrown).slice(0, 1000)
  const isRefusal = typeof statusCode === 'number' && statusCode >= 400 && statusCode < 500
  const permanent = isRefusal && statusCode !== 408 && statusCode !== 429
  if (!isRefusal && expose !== true) {
    return { code: 'INTERNAL_ERROR', message: 'Internal error', reason, permanent }
  }
  const fallback = isRefusal ? 'BAD_REQUEST' : 'INTERNAL_ERROR'
  return {
    code: typeof code === 'string' ? code.slice(0, 200) : fallback,
    message: reason,
    reason,
    permanent,
  }
}
