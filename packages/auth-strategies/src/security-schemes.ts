import type { AuthStrategiesOptions } from './options.js'

export type SecurityScheme =
  | { type: 'http'; scheme: string; bearerFormat?: string }
  | { type: 'apiKey'; in: 'header' | 'cookie'; name: string }

/** The OpenAPI `securitySchemes` of the strategies that these options turn on. */
export function securitySchemes(options: AuthStrategiesOptions): Record<string, SecurityScheme> {
  const { jwt, oauth2, apiKeys, basic } = options
  const schemes: Record<string, SecurityScheme> = {}
  if (jwt || oauth2) {
    schemes.bearer = { type: 'http', scheme: 'bearer', ...(jwt && { bearerFormat: 'JWT' }) }
  }
  if (apiKeys) {
    const name = (apiKeys !== true && apiKeys.header) || 'x-api-key'
    schemes.apiKey = { type: 'apiKey', in: 'header', name }
  }
  if (basic) schemes.basic = { type: 'http', scheme: 'basic' }
  if (jwt?.cookie) schemes.cookie = { type: 'apiKey', in: 'cookie', name: jwt.cookie }
  return schemes
}
