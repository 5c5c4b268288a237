export type FailureReason = 'missing' | 'invalid' | 'expired' | 'revoked' | 'reused'

export interface Refusal extends Error {
  statusCode: 401
  code: string
  reason?: FailureReason
  headers?: Record<string, string>
}

export function invalidOption(name: string, problem: string, cause?: unknown): Error {
  const error = new Error(`auth-strategies: option "${name}" ${problem}`, cause ? { cause } : {})
  return Object.assign(error, { code: 'INVALID_OPTION' })
}

/** Messages are fixed text: they must never quote a credential. */
export function refusal(reason: FailureReason, message: string): Refusal {
  // A refusal is an answer and not a fault, and a stack would cost more than the check did.
  const error: Error = Object.create(Error.prototype)
  const code = reason === 'expired' ? 'TOKEN_EXPIRED' : 'UNAUTHENTICATED'
  return Object.assign(error, { message, statusCode: 401 as const, code, reason })
}

export const invalidToken = () => refusal('invalid', 'The access token is not valid')
export const expiredToken = () => refusal('expired', 'The access token has expired')

export function hasStatus(error: unknown): error is { statusCode: number } {
  return typeof (error as { statusCode?: unknown } | null)?.statusCode === 'number'
}

export function isRefusal(error: unknown): error is Refusal {
  return hasStatus(error) && error.statusCode === 401
}

export function unavailable(what: string, cause?: unknown): Error {
  return Object.assign(new Error(`${what} is unavailable; try again shortly`, { cause }), {
    statusCode: 503,
    code: 'UNAVAILABLE',
    expose: true,
    headers: { 'retry-after': '1' },
  })
}

export function invalidInput(field: string, message: string): Error {
  return Object.assign(new Error(`${field} ${message}`), {
    statusCode: 400,
    code: 'VALIDATION_FAILED',
    details: [{ field, message }],
  })
}

const codes = { 403: 'FORBIDDEN', 404: 'NOT_FOUND', 409: 'CONFLICT' }

export function requestError(statusCode: keyof typeof codes, message: string): Error {
  return Object.assign(new Error(message), { statusCode, code: codes[statusCode] })
}

/** A mistake in the app's own code, which is a 500. */
export function misuse(code: string, message: string): Error {
  return Object.assign(new Error(`auth-strategies: ${message}`), { code })
}

export function notConfigured(option: string): never {
  throw misuse('NOT_CONFIGURED', `this call needs the option "${option}"`)
}
