export interface Detail {
  field: string
  message: string
  code?: string
}

export const maxDetails = 20

export function bootError(message: string, cause?: unknown): Error {
  const error = new Error(`operations: ${message}`, cause === undefined ? {} : { cause })
  return Object.assign(error, { code: 'INVALID_OPTION' })
}

export function requestError(statusCode: number, code: string, message: string): Error {
  return Object.assign(new Error(message), { statusCode, code })
}

/** The message names the fields too, because Fastify's own error handler drops `details`. */
export function fieldError(details: Detail[], statusCode = 400, code = 'VALIDATION_FAILED'): Error {
  const message = details.map((detail) => `${detail.field} ${detail.message}`).join(', ')
  return Object.assign(requestError(statusCode, code, message), { details })
}
