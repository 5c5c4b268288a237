import type { FastifyBaseLogger } from 'fastify'
import { isRefusal, type Refusal, refusal } from './errors.js'
import type { AuthFailure } from './options.js'
import type { Settings } from './settings.js'

export type Refusals = ReturnType<typeof createRefusals>

type Source = AuthFailure['strategy']

/** Gives each 401 its `WWW-Authenticate`, and reports it. */
export function createRefusals(settings: Settings, log: FastifyBaseLogger) {
  const { realm, jwt, oauth2, apiKeys, basic, onFailure } = settings
  const bearer = `Bearer realm="${realm}"`
  const apiKey = `ApiKey realm="${realm}", header="${apiKeys?.header}"`
  const password = basic?.challenge && `Basic realm="${realm}", charset="UTF-8"`
  const challenge =
    [(jwt || oauth2) && bearer, apiKeys && apiKey, password].filter(Boolean).join(', ') || bearer
  // Only a failed Basic attempt is offered Basic, or a browser would prompt over an app's own form.
  const challenges: Record<Source, string> = {
    bearer: `${bearer}, error="invalid_token"`,
    refresh: `${bearer}, error="invalid_token"`,
    login: bearer,
    apiKey,
    basic: password || challenge,
    custom: challenge,
  }

  async function report(event: AuthFailure): Promise<void> {
    try {
      await onFailure?.(event)
    } catch (error) {
      log.error({ err: error }, 'onFailure failed')
    }
  }

  function finish(strategy: Source, error: Refusal): Refusal {
    error.code ??= 'UNAUTHENTICATED'
    const named = Object.keys(error.headers ?? {}).map((name) => name.toLowerCase())
    if (!named.includes('www-authenticate')) {
      error.headers = { ...error.headers, 'www-authenticate': challenges[strategy] }
    }
    if (onFailure) void report({ strategy, code: error.code, reason: error.reason ?? 'invalid' })
    return error
  }

  return {
    challenge,
    finish,
    missing(): never {
      const error = refusal('missing', 'Authentication is required')
      error.headers = { 'www-authenticate': challenge }
      throw error
    },
    rethrow(strategy: Source) {
      return (error: unknown): never => {
        throw isRefusal(error) ? finish(strategy, error) : error
      }
    },
  }
}
