const table: [status: number, code: string, meaning: string][] = [
  [400, 'VALIDATION_FAILED', 'A value is wrong; the details name it'],
  [400, 'BAD_REQUEST', 'The request cannot be read'],
  [401, 'UNAUTHENTICATED', 'Credentials are missing or wrong'],
  [401, 'TOKEN_EXPIRED', 'Refresh the token, or log in again'],
  [403, 'FORBIDDEN', 'This account may not do that'],
  [404, 'NOT_FOUND', 'No such route, or no such record of yours'],
  [409, 'CONFLICT', 'It clashes with what is stored'],
  [412, 'PRECONDITION_FAILED', 'If-Match names another version'],
  [413, 'PAYLOAD_TOO_LARGE', 'The body is too large'],
  [415, 'UNSUPPORTED_MEDIA_TYPE', 'The route takes another content type'],
  [422, 'IDEMPOTENCY_KEY_REUSED', 'That key was sent with another request'],
  [429, 'RATE_LIMITED', 'Wait for as long as Retry-After says'],
  [500, 'INTERNAL_ERROR', 'A fault; the log has it under the request id'],
  [503, 'UNAVAILABLE', 'A database or another service is down'],
]

/** The codes that the Portcullis plugins usually answer with, as the console lists them. */
export const errorCodes = table.map(([status, code, meaning]) => ({ status, code, meaning }))
