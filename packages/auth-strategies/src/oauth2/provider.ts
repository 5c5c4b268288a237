import { isRecord } from '@portcullis/common/values'
import { createLocalJWKSet, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose'
import { unavailable } from '../errors.js'
import { isSafeUrl, type OAuth2Settings } from './options.js'

const maxReplyBytes = 2 ** 20
const retryAfterFailure = 1000

export const providerDown = (cause: unknown) => unavailable('The identity provider', cause)

class StatusError extends Error {}

/**
 * Shares one load among callers, and keeps its result for the age that a caller accepts. A failure
 * is kept too, briefly: the key set of `jose` would ask a failing provider on every request.
 */
function shared<Value>(load: () => Promise<Value>) {
  let good: { value: Value; at: number } | undefined
  let bad: { error: unknown; at: number } | undefined
  let loading: Promise<Value> | undefined

  async function reload(): Promise<Value> {
    try {
      good = { value: await load(), at: performance.now() }
      return good.value
    } catch (error) {
      bad = { error, at: performance.now() }
      throw providerDown(error)
    } finally {
      loading = undefined
    }
  }

  return async (maxAge: number): Promise<Value> => {
    const now = performance.now()
    if (good && now - good.at < maxAge) return good.value
    if (bad && now - bad.at < retryAfterFailure) throw providerDown(bad.error)
    loading ??= reload()
    return loading
  }
}

export function createProvider(options: OAuth2Settings) {
  async function fetchJson(url: string, init?: RequestInit): Promise<Record<string, unknown>> {
    const signal = AbortSignal.timeout(options.timeout)
    const response = await fetch(url, { ...init, signal, redirect: 'error' })
    if (response.status !== 200) {
      await response.body?.cancel()
      throw new StatusError(`${url} answered ${response.status}`)
    }
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of response.body ?? []) {
      size += chunk.length
      if (size > maxReplyBytes) throw new Error(`${url} sent more than ${maxReplyBytes} bytes`)
      chunks.push(chunk)
    }
    try {
      const body: unknown = JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)))
      if (isRecord(body)) return body
    } catch {
      // The parser's message would quote the reply, which may quote the token.
    }
    throw new Error(`${url} did not send a JSON object`)
  }

  const metadata = shared(async () => {
    const { origin, pathname } = new URL(options.issuer)
    const path = pathname.replace(/\/$/, '')
    const found = await fetchJson(`${origin}${path}/.well-known/openid-configuration`).catch(
      (error) => {
        if (!(error instanceof StatusError)) throw error
        return fetchJson(`${origin}/.well-known/oauth-authorization-server${path}`)
      },
    )
    if (found.issuer === options.issuer) return found
    throw new Error(
      `The provider calls itself ${JSON.stringify(found.issuer)}, not "oauth2.issuer"`,
    )
  })

  async function discover(name: string): Promise<string> {
    const url = (await metadata(options.jwksMaxAge))[name]
    if (isSafeUrl(url)) return url
    throw new Error(`The provider's metadata has no https "${name}"`)
  }

  const keySet = shared(async () => {
    const keys = await fetchJson(options.jwksUri ?? (await discover('jwks_uri')))
    return createLocalJWKSet(keys as unknown as JSONWebKeySet)
  })

  const getKey: JWTVerifyGetKey = async (header, token) => {
    const keys = await keySet(options.jwksMaxAge)
    try {
      return await keys(header, token)
    } catch (error) {
      if ((error as { code?: string }).code !== 'ERR_JWKS_NO_MATCHING_KEY') throw error
      return (await keySet(options.jwksCooldown))(header, token)
    }
  }

  async function introspect(token: string, client: { authorization: string; endpoint?: string }) {
    try {
      const answer = await fetchJson(
        client.endpoint ?? (await discover('introspection_endpoint')),
        {
          method: 'POST',
          headers: { authorization: client.authorization, accept: 'application/json' },
          body: new URLSearchParams({ token, token_type_hint: 'access_token' }),
        },
      )
      if (typeof answer.active === 'boolean') return answer
      throw new Error('The introspection answer has no "active"')
    } catch (error) {
      throw providerDown(error)
    }
  }

  return { getKey, introspect }
}
