import { STATUS_CODES } from 'node:http'
import { keyChecker } from '@portcullis/common/known-keys'
import { isRecord } from '@portcullis/common/values'

export interface ErrorFields {
  code?: string
  message?: string
  details?: readonly { field: string; message: string }[]
  headers?: Record<string, string>
}

const defaults: Record<number, ErrorFields> = {
  401: { code: 'UNAUTHENTICATED', message: 'Authentication is required' },
  403: { code: 'FORBIDDEN', message: 'You are not allowed to do this' },
  429: { code: 'RATE_LIMITED' },
  500: { code: 'INTERNAL_ERROR' },
  503: { code: 'UNAVAILABLE' },
}

export function setupError(message: string, code = 'INVALID_OPTION'): Error {
  return Object.assign(new Error(`rbac-bouncers: ${message}`), { code })
}

/** An error for the client to read. It never says which rule was broken. */
export function refusalError(statusCode: number, fields: ErrorFields = {}): Error {
  const phrase = STATUS_CODES[statusCode] ?? 'Refused'
  const usual = defaults[statusCode]
  return Object.assign(new Error(fields.message ?? usual?.message ?? phrase), {
    statusCode,
    code: fields.code ?? usual?.code ?? phrase.toUpperCase().replace(/\W+/g, '_'),
    expose: true,
    ...(fields.details && { details: fields.details }),
    ...(fields.headers && { headers: fields.headers }),
  })
}

/** Fastify takes a falsy error for leave to go on, and sends a thrown string as the body. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown
  const error = new Error('rbac-bouncers: an access check failed', { cause: thrown })
  return isRecord(thrown) ? Object.assign(error, thrown) : error
}

export function statusOf(error: Error): number {
  const { statusCode, status } = error as { statusCode?: unknown; status?: unknown }
  const found = statusCode ?? status
  return typeof found === 'number' && found >= 400 && found <= 599 ? found : 500
}

export const rejectUnknownKeys = keyChecker(setupError)
