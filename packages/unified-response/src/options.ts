import { isRecord } from '@portcullis/common/values'
import type { RouteHandlerMethod } from 'fastify'
import { checkHeaders } from './headers.js'
import { rejectUnknownKeys, setupError } from './support.js'
import type { ErrorMapper } from './types.js'

const keyNames = [
  'success',
  'data',
  'meta',
  'message',
  'error',
  'code',
  'details',
  'requestId',
] as const
const labelNames = [
  'page',
  'limit',
  'total',
  'pages',
  'nextCursor',
  'count',
  'truncated',
  'durationMs',
] as const

export type Keys = Record<(typeof keyNames)[number], string>
export type Labels = Record<(typeof labelNames)[number], string>

export interface SuccessEvent {
  requestId: string
  method: string
  /** The declared pattern; undefined for an unknown path. */
  route: string | undefined
  statusCode: number
  message: string | undefined
  durationMs: number
}

export interface FailureEvent extends SuccessEvent {
  code: string
  /** What was thrown or sent, before mapping. */
  error: unknown
}

export interface UnifiedResponseOptions {
  /** Other names for the envelope's keys. Default: each its own. */
  keys?: Partial<Keys>
  /** Other names for the keys of `meta`. Default: each its own. */
  labels?: Partial<Labels>
  /** Page size of `paginate` when the query has no `limit`. Default: 20. */
  pageSize?: number
  /** A larger `limit` is lowered to this. Default: 100. */
  maxPageSize?: number
  /** `list` cuts here and says so in `meta`. Default: 1000. */
  maxListSize?: number
  /** Whether `updated` sends a body rather than 204. Default: true. */
  updatedBody?: boolean
  /** Whether `deleted` sends a body rather than 204. Default: false. */
  deletedBody?: boolean
  /** 201 for a POST that returns data and declares no 200 schema. Default: false. */
  autoCreated?: boolean
  /** 204 for a handler that sends no value. Default: false. */
  autoNoContent?: boolean
  /** Adds `meta.durationMs` to every success. Default: false. */
  latency?: boolean
  /** Sends stack traces, and with them hidden messages, to the client. Default: false. */
  stack?: boolean
  /** Sends failures as RFC 9457 problem details. Default: false. */
  problemDetails?: boolean
  /** The most `details` that one failure lists. Default: 20. */
  maxDetails?: number
  /** Your own 404 handler, or false to set none. Default: a `NOT_FOUND` failure. */
  notFound?: RouteHandlerMethod | boolean
  /** URL prefixes whose routes default to `envelope: false`. Default: none. */
  exclude?: readonly string[]
  /** Asked before the built-in mappers. Default: none. */
  mappers?: readonly ErrorMapper[]
  /**
   * `'strict'` never coerces or prunes a JSON body, and still coerces query, path and headers.
   * `'lenient'` accepts what Fastify does. Both report every failing field and `x-error-code`.
   * `false` leaves the validator alone. Default: `'lenient'`, or false if the app has set its own.
   */
  validation?: 'strict' | 'lenient' | false
  /**
   * Honours a byte-order mark and `charset`, refuses bytes that are not valid text, and limits
   * nesting (`maxDepth`, default 64), for every JSON media type. Default: false.
   */
  jsonBodies?: boolean | { maxDepth?: number }
  /** Sent with every reply, such as `securityHeaders`. Default: none. */
  headers?: Readonly<Record<string, string>>
  onSuccess?: (event: SuccessEvent) => unknown
  onError?: (event: FailureEvent) => unknown
}

const sizes = { pageSize: 20, maxPageSize: 100, maxListSize: 1000, maxDetails: 20 }
const switches = {
  updatedBody: true,
  deletedBody: false,
  autoCreated: false,
  autoNoContent: false,
  latency: false,
  stack: false,
  problemDetails: false,
}
const others = [
  'keys',
  'labels',
  'notFound',
  'exclude',
  'mappers',
  'validation',
  'jsonBodies',
  'headers',
]
const callbacks = ['onSuccess', 'onError'] as const
const fastifyOwn = ['prefix', 'logLevel', 'logSerializers']

export type Settings = ReturnType<typeof resolveOptions>

export function resolveOptions(options: UnifiedResponseOptions) {
  const simple = [...Object.keys(sizes), ...Object.keys(switches)]
  rejectUnknownKeys(options, [...simple, ...others, ...callbacks, ...fastifyOwn], 'the options')
  const { notFound = true, exclude = [], mappers = [], validation, onSuccess, onError } = options

  const numbers = pick(sizes, options, isCount, 'a whole number above 0')
  if (options.pageSize === undefined) numbers.pageSize = Math.min(20, numbers.maxPageSize)
  check(numbers.pageSize <= numbers.maxPageSize, 'pageSize', 'at most "maxPageSize"')
  const flags = pick(switches, options, (value) => typeof value === 'boolean', 'true or false')
  for (const name of callbacks) {
    check(options[name] === undefined || isFunction(options[name]), name, 'a function')
  }
  check(typeof notFound === 'boolean' || isFunction(notFound), 'notFound', 'a handler or false')
  check(Array.isArray(mappers) && mappers.every(isFunction), 'mappers', 'a list of functions')
  check(
    Array.isArray(exclude) && exclude.every((url) => /^\/[^*]*$/.test(url)),
    'exclude',
    `a list of URL prefixes such as '/docs'`,
  )
  check(
    [undefined, false, 'strict', 'lenient'].includes(validation),
    'validation',
    `'strict', 'lenient' or false`,
  )
  const labels = names(labelNames, options.labels, 'labels')
  return {
    ...numbers,
    ...flags,
    keys: names(keyNames, options.keys, 'keys'),
    labels,
    relabelled: new Map(Object.entries(labels).filter(([from, to]) => from !== to)),
    notFound,
    exclude: exclude.map((url) => url.replace(/\/?$/, '/')),
    mappers,
    validation,
    maxDepth: maxDepth(options.jsonBodies),
    headers: checkHeaders(options.headers, '"headers"'),
    onSuccess,
    onError,
    timed: flags.latency || onSuccess !== undefined || onError !== undefined,
  }
}

function maxDepth(jsonBodies: UnifiedResponseOptions['jsonBodies'] = false): number | undefined {
  if (typeof jsonBodies === 'boolean') return jsonBodies ? 64 : undefined
  check(isRecord(jsonBodies), 'jsonBodies', 'true, false or { maxDepth }')
  rejectUnknownKeys(jsonBodies, ['maxDepth'], '"jsonBodies"')
  const { maxDepth = 64 } = jsonBodies
  check(isCount(maxDepth), 'jsonBodies.maxDepth', 'a whole number above 0')
  return maxDepth
}

function names<Name extends string>(
  all: readonly Name[],
  given: Partial<Record<Name, string>> = {},
  option: string,
): Record<Name, string> {
  check(isRecord(given), option, 'an object')
  rejectUnknownKeys(given, all, `"${option}"`)
  const entries = all.map((name) => [name, given[name] ?? name] as const)
  for (const [name, to] of entries) {
    const plain = typeof to === 'string' && /^[\w$@-]+$/.test(to) && to !== '__proto__'
    check(plain, `${option}.${name}`, 'a name of letters, digits, _, $, @ or -')
  }
  check(new Set(entries.map(([, to]) => to)).size === all.length, option, 'all different')
  return Object.fromEntries(entries) as Record<Name, string>
}

function pick<Defaults extends object>(
  defaults: Defaults,
  options: object,
  isValid: (value: unknown) => boolean,
  expected: string,
): Defaults {
  const entries = Object.entries(defaults).map(([name, fallback]) => {
    const { [name]: value = fallback } = options as Record<string, unknown>
    check(isValid(value), name, expected)
    return [name, value]
  })
  return Object.fromEntries(entries)
}

function check(valid: boolean, option: string, expected: string): void {
  if (!valid) throw setupError(`"${option}" must be ${expected}`)
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) > 0
}

function isFunction(value: unknown): boolean {
  return typeof value === 'function'
}
