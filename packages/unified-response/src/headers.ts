import { validateHeaderName, validateHeaderValue } from 'node:http'
import { isRecord } from '@portcullis/common/values'
import { setupError } from './support.js'

/** For an API. They are fixed, because helmet costs more per request than Fastify itself. */
export const securityHeaders: Readonly<Record<string, string>> = Object.freeze({
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'strict-transport-security': 'max-age=31536000; includeSubDomains',
})

export function checkHeaders(
  headers: Readonly<Record<string, string>> = {},
  option: string,
): [string, string][] {
  if (!isRecord(headers)) throw setupError(`${option} must be an object`)
  return Object.entries(headers).map(([name, value]) => {
    try {
      validateHeaderName(name)
      validateHeaderValue(name, value)
    } catch {
      throw setupError(`${option} has an invalid header ${JSON.stringify(name)}`)
    }
    return [name, value]
  })
}
