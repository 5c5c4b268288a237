/** Any failure of a call. */
export class ClientError extends Error {
  override name = 'ClientError'
  readonly code: string
  /** What a server that made the call should answer its own caller: 502, 503 or 504. */
  readonly statusCode: number

  constructor(code: string, message: string, statusCode = 502, cause?: unknown) {
    super(message, cause === undefined ? {} : { cause })
    this.code = code
    this.statusCode = statusCode
  }
}

export interface Issue {
  /** Such as `body.tags.0` or `response.name`. */
  field: string
  message: string
}

/** A request or response that breaks the contract. */
export class ContractError extends ClientError {
  override name = 'ContractError'
  /** The contract's key, such as `GET /api/cities/:id`. */
  readonly route: string
  readonly direction: 'request' | 'response'
  /** The first field that failed. */
  readonly field: string
  readonly issues: Issue[]

  constructor(route: string, direction: 'request' | 'response', issues: Issue[]) {
    const text = issues.map(({ field, message }) => `${field}: ${message}`).join('; ')
    super('CONTRACT_VIOLATION', `The ${direction} of ${route} breaks its contract. ${text}`)
    this.route = route
    this.direction = direction
    this.field = issues[0]?.field ?? direction
    this.issues = issues
  }
}

export interface FailedResponse {
  status: number
  headers: Headers
  body: unknown
}

const text = (value: unknown) => (typeof value === 'string' && value ? value : undefined)

function parseRetryAfter(header: string | null): number | undefined {
  if (!header) return undefined
  if (/^\d+(\.\d+)?$/.test(header)) return Number(header) * 1000
  const time = /^[a-z]{3}/i.test(header) ? Date.parse(header) : Number.NaN
  return Number.isNaN(time) ? undefined : Math.max(0, time - Date.now())
}

/** The server answered with a failure. `code` and `message` are the server's own. */
export class HttpError extends ClientError {
  override name = 'HttpError'
  // The status is not a field of the error: Fastify would answer our own caller with it.
  readonly response: FailedResponse
  readonly requestId: string | undefined
  readonly details: Issue[]
  readonly retryAfterMs: number | undefined

  constructor(response: FailedResponse) {
    const { status, headers } = response
    // Our envelope, Fastify's own errors, or RFC 9457 problem details.
    const body = Object(response.body)
    const { code, details } = typeof body.error === 'object' && body.error ? body.error : body
    super(
      text(code) ?? `HTTP_${status}`,
      text(body.message) ?? text(body.detail) ?? `The server answered ${status}`,
    )
    this.response = response
    this.requestId = text(body.requestId) ?? headers.get('x-request-id') ?? undefined
    this.details = Array.isArray(details) ? details : []
    this.retryAfterMs = parseRetryAfter(headers.get('retry-after'))
  }
}

export function invalidOption(message: string): Error {
  return Object.assign(new Error(`safe-client: ${message}`), { code: 'INVALID_OPTION' })
}
