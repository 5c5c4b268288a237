import { encodeBody } from './body.js'
import { refuseOthers, toMilliseconds } from './checks.js'
import type { CallOptions, Client, Result } from './client-types.js'
import type { Contract } from './contract.js'
import { Enforcer } from './enforcer.js'
import { ClientError, invalidOption } from './errors.js'
import { exchange } from './exchange.js'
import { type ClientOptions, type HeaderValues, resolveOptions } from './options.js'
import { createBreakers, isTransient } from './resilience.js'
import { retry } from './retry.js'
import { addQuery, fillPath, resolveUrl } from './url.js'

function mergeHeaders(...layers: HeaderValues[]): Headers {
  const headers = new Headers()
  for (const [name, value] of layers.flatMap(Object.entries)) {
    if (value === undefined) headers.delete(name)
    else headers.set(name, value)
  }
  return headers
}

/** A client whose calls are typed from, and checked against, a contract. */
export function createClient<const Entries extends Contract = Record<never, never>>(
  options: ClientOptions<Entries> = {},
): Client<Entries> {
  const settings = resolveOptions(options)
  const { base } = settings
  const enforcer = new Enforcer(settings.contract)
  const guard = createBreakers(settings.breaker)

  async function prepare(key: string, { params, query, body }: CallOptions) {
    const [, method, target] = /^([A-Z]+) (.*)$/s.exec(key) ?? []
    if (!method || target === undefined) throw invalidOption(`"${key}" is not like "GET /path"`)
    const entry = enforcer.routes.get(key)
    const named = entry && { key, entry }
    const values = await enforcer.check(named, 'params', params ?? {})
    const url = resolveUrl(fillPath(key, target, values), base)
    const route = named ?? (await enforcer.find(method, url, base))
    addQuery(url, await enforcer.checkQuery(route, url, query))
    return { method, url, route, body: await enforcer.check(route, 'body', body) }
  }

  async function request(
    key: string,
    call: CallOptions = {},
    cursor?: string,
  ): Promise<Result<unknown>> {
    const {
      params,
      query,
      body: given,
      headers: own = {},
      signal,
      timeout,
      retry: repeat,
      ...others
    } = call
    refuseOthers(others)
    const limit = toMilliseconds('timeout', timeout ?? settings.timeout)
    const { method, url, route, body } = await prepare(key, { params, query, body: given })
    // After the check, so that a contract need not declare it.
    if (cursor) url.searchParams.set('cursor', cursor)
    const { payload, isJson } = encodeBody(method, body, mergeHeaders(own).get('content-type'))
    const standard = {
      accept: 'application/json',
      'content-type': isJson ? 'application/json' : undefined,
    }

    async function attempt() {
      // Credentials stay with the origin that they were meant for.
      const shared = !base || url.origin === base.origin ? await settings.headers() : {}
      const init = { method, body: payload, headers: mergeHeaders(standard, shared, own), signal }
      return guard(url.origin, () => exchange(settings, { url, init, timeout: limit }))
    }

    const { status, headers, ...answer } = await retry(attempt, {
      ...settings.retry,
      ...(!(repeat ?? (method !== 'POST' && method !== 'PATCH')) && { attempts: 1 }),
      when: settings.retry.when ?? isTransient,
      signal,
    })
    const { data, meta } = await enforcer.readSuccess(
      status === 304 ? undefined : route,
      answer.body,
    )
    return { data, meta, status, headers, requestId: headers.get('x-request-id') ?? undefined }
  }

  async function* paginate(path: string, call?: CallOptions) {
    let cursor: string | undefined
    do {
      const { data, meta } = await request(`GET ${path}`, call, cursor)
      const next = typeof meta.nextCursor === 'string' ? meta.nextCursor : undefined
      if (!Array.isArray(data) || (next && next === cursor)) {
        throw new ClientError(
          'INVALID_RESPONSE',
          `GET ${path} gave no list, or the same page twice`,
        )
      }
      yield* data
      cursor = next
    } while (cursor)
  }

  const shortcut = (method: string) => async (path: string, call?: CallOptions) =>
    (await request(`${method} ${path}`, call)).data

  const client = {
    get: shortcut('GET'),
    post: shortcut('POST'),
    put: shortcut('PUT'),
    patch: shortcut('PATCH'),
    delete: shortcut('DELETE'),
    request: (key: string, call?: CallOptions) => request(key, call),
    paginate,
    contract: enforcer.routes,
  }
  return client as unknown as Client<Entries>
}
