/** The 429 that routes and `app.limiter` throw. */
export interface RateLimitedError extends Error {
  statusCode: 429
  code: 'RATE_LIMITED'
  /** Absent when waiting cannot help, because the cost is above the whole allowance. */
  retryAfterMs?: number
  headers: Record<string, string>
}

const failure = (code: string, message: string) =>
  Object.assign(new Error(`rate-limiter: ${message}`), { code })

export const invalidOption = (message: string) => failure('INVALID_OPTION', message)

export const unsupported = (message: string) => failure('UNSUPPORTED_BY_STORE', message)

export const seconds = (milliseconds: number) => Math.ceil(milliseconds / 1000)

export function rateLimited(
  message: string,
  headers: Record<string, string>,
  retryAfterMs?: number,
): RateLimitedError {
  const fields = { statusCode: 429, code: 'RATE_LIMITED', headers, retryAfterMs } as const
  return Object.assign(new Error(message), fields)
}

export const banned = (message: string) =>
  Object.assign(new Error(message), { statusCode: 403, code: 'BANNED' })

export const locked = () =>
  Object.assign(new Error('The resource is locked by another operation'), {
    statusCode: 409,
    code: 'LOCKED',
  })

export const unavailable = (cause: unknown) =>
  Object.assign(new Error('Rate limiting is unavailable', { cause }), {
    statusCode: 503,
    code: 'UNAVAILABLE',
    expose: true,
    headers: { 'retry-after': '1' },
  })

/** Fastify carries on when a hook passes it a falsy error, which would admit the request. */
export const asError = (thrown: unknown) =>
  (thrown || new Error('A rate-limiter option function failed with no error')) as Error
