import { unescape as decode } from 'node:querystring'
import { inspect } from 'node:util'
import type { FastifyRequest } from 'fastify'
import { bounded, checkName, digest } from '../dependencies.js'
import type { ResponseCacheOptions } from '../options.js'

/** Where credentials travel when no plugin has turned them into `request.user`. */
export const CREDENTIALS = ['authorization', 'cookie', 'x-api-key']

const ID_TYPES = new Set(['string', 'number', 'bigint'])

type User = { id?: unknown; sub?: unknown; roles?: unknown } | null | undefined

const userOf = (request: FastifyRequest) => (request as { user?: User }).user

const hasCredentials = ({ headers }: FastifyRequest) =>
  headers.authorization !== undefined ||
  headers.cookie !== undefined ||
  headers['x-api-key'] !== undefined

export const isAnonymous = (request: FastifyRequest) => !userOf(request) && !hasCredentials(request)

/** Gives `undefined` for a user who cannot be told from another. */
function identify(request: FastifyRequest) {
  const user = userOf(request)
  if (!user) {
    if (!hasCredentials(request)) return ''
    return digest(JSON.stringify(CREDENTIALS.map((name) => request.headers[name])))
  }
  if (typeof user !== 'object') return undefined
  const id = user.id ?? user.sub
  // An ObjectId names itself through toJSON; any other object might print the same for everyone.
  const named = typeof id === 'object' ? id !== null && 'toJSON' in id : ID_TYPES.has(typeof id)
  if (!named || id === '') return undefined
  const { roles = [] } = user
  const listed = Array.isArray(roles) || roles instanceof Set ? [...roles].sort() : roles
  return JSON.stringify([typeof id === 'bigint' ? `${id}` : id, listed])
}

/** Values of one parameter keep their order, however its name is spelt. */
function sortQuery(url: string) {
  const start = url.indexOf('?') + 1
  if (start === 0 || !url.includes('&', start) || /[#;]/.test(url)) return url
  const pairs = url
    .slice(start)
    .split('&')
    .map((pair) => {
      const name = decode((pair.split('=', 1)[0] as string).replaceAll('+', ' '))
      return { pair, name: name.replace(/\[\d*\].*/s, '') }
    })
  pairs.sort((one, other) => (one.name < other.name ? -1 : one.name > other.name ? 1 : 0))
  return url.slice(0, start) + pairs.map(({ pair }) => pair).join('&')
}

/** Parts are joined by line feeds, which no URL, header or JSON text can hold. */
export function compileKey(
  constraints: object | undefined,
  vary: string[],
  shared: boolean,
  caller: ResponseCacheOptions['caller'],
) {
  const constrained = constraints && Object.keys(constraints).length > 0
  const route = constrained ? inspect(constraints, { sorted: true, breakLength: Infinity }) : ''
  // The names are in the key so that a release which changes them does not read old entries.
  const declared = `\n${route} ${vary.join()}\n`
  return (request: FastifyRequest) => {
    let key = `${request.method} ${sortQuery(request.url)}\n${request.host}${declared}`
    for (const name of vary) key += `${JSON.stringify(request.headers[name] ?? null)}\n`
    if (shared) return bounded(key)
    const identity = identify(request)
    if (identity === undefined) return undefined
    const extra = caller?.(request) ?? ''
    if (extra === '') return bounded(`${key}caller ${identity}`)
    checkName(extra, 'the result of caller')
    return bounded(`${key}caller ${identity}\n${JSON.stringify(extra)}`)
  }
}
