import { STATUS_CODES } from 'node:http'

export interface ErrorDetail {
  field: string
  message: string
  /** The field's `x-error-code`. */
  code?: string
}

export interface HttpErrorOptions {
  /** Default: the usual code of the status. */
  code?: string
  details?: readonly ErrorDetail[]
  headers?: Record<string, string | number | string[]>
  /** Whether the client sees message, code and details. Default: true, except for a 500. */
  expose?: boolean
  cause?: unknown
}

export interface ErrorFields extends HttpErrorOptions {
  statusCode: number
  message?: string
}

const usualCodes: Record<number, string> = {
  401: 'UNAUTHENTICATED',
  413: 'PAYLOAD_TOO_LARGE',
  422: 'UNPROCESSABLE',
  429: 'RATE_LIMITED',
  500: 'INTERNAL_ERROR',
  503: 'UNAVAILABLE',
}

export function phraseOf(statusCode: number): string {
  return STATUS_CODES[statusCode] ?? (statusCode < 500 ? 'Bad Request' : 'Internal Server Error')
}

export function codeOf(statusCode: number): string {
  return usualCodes[statusCode] ?? phraseOf(statusCode).toUpperCase().replace(/\W+/g, '_')
}

export class HttpError extends Error {
  readonly statusCode: number
  readonly code: string
  readonly expose: boolean
  declare readonly details?: HttpErrorOptions['details']
  declare readonly headers?: HttpErrorOptions['headers']

  constructor(statusCode: number, message = phraseOf(statusCode), options: HttpErrorOptions = {}) {
    super(message, options)
    this.name = new.target.name
    this.statusCode = statusCode
    this.code = options.code ?? codeOf(statusCode)
    this.expose = options.expose ?? statusCode !== 500
    if (options.details !== undefined) this.details = options.details
    if (options.headers !== undefined) this.headers = options.headers
  }
}

function withStatus(
  statusCode: number,
  code?: string,
): new (
  message?: string,
  options?: HttpErrorOptions,
) => HttpError {
  return class extends HttpError {
    constructor(message?: string, options?: HttpErrorOptions) {
      super(statusCode, message, { ...options, code: options?.code ?? code })
    }
  }
}

export class BadRequestError extends withStatus(400) {}
export class ValidationError extends withStatus(400, 'VALIDATION_FAILED') {}
export class UnauthenticatedError extends withStatus(401) {}
export class ForbiddenError extends withStatus(403) {}
export class NotFoundError extends withStatus(404) {}
export class ConflictError extends withStatus(409) {}
export class GoneError extends withStatus(410) {}
export class PreconditionFailedError extends withStatus(412) {}
export class PayloadTooLargeError extends withStatus(413) {}
export class UnprocessableError extends withStatus(422) {}
export class RateLimitedError extends withStatus(429) {}
export class InternalError extends withStatus(500) {}
export class BadGatewayError extends withStatus(502) {}
export class UnavailableError extends withStatus(503) {}
export class GatewayTimeoutError extends withStatus(504) {}
