import type { FastifyDynamicSwaggerOptions } from '@fastify/swagger'
import type { ApiConsoleOptions } from '@portcullis/api-console'
import type { AuthStrategiesOptions, SessionRoutesOptions } from '@portcullis/auth-strategies'
import { isRecord } from '@portcullis/common/values'
import type { HealthMetricsOptions } from '@portcullis/health-metrics'
import type { McpServerOptions } from '@portcullis/mcp-server'
import type { PostmanExportOptions } from '@portcullis/postman-export'
import type { RateLimiterOptions } from '@portcullis/rate-limiter'
import type { Access, RbacBouncersOptions } from '@portcullis/rbac-bouncers'
import type { ResponseCacheOptions } from '@portcullis/response-cache'
import type { UnifiedResponseOptions } from '@portcullis/unified-response'
import { invalidOption } from './errors.js'

/** Each part takes its own package's options, over the preset's, or `false` to be left out. */
export interface PortcullisOptions {
  /** Of the OpenAPI document, the console and the Postman collection. Default: `'API'`. */
  title?: string
  /** Readiness fails while its `check` does. The app closes it. Default: none. */
  database?: { check(): Promise<unknown> }
  /** An ioredis client for limits, sessions and the cache. The app closes it. Default: memory. */
  redis?: { status: string; ping(): Promise<unknown> }
  /** Starts every key in Redis. Default: `'portcullis:'`. */
  redisPrefix?: string
  /** Who may see metrics, traffic and the access matrix. Default: `admin`, if there is such a role. */
  operators?: Access

  /** Default: strict validation, checked JSON bodies and `securityHeaders`. */
  envelope?: UnifiedResponseOptions | false
  /** Default: 600 requests a minute from one address, and a `login` quota of 10. */
  limits?: RateLimiterOptions | false
  /** With `users.findByUsername` and no `jwt`, a secret is made at each start. Default: none. */
  auth?: AuthStrategiesOptions | false
  /** The routes to log in and out, where `auth` can. Default: `{ prefix: '/auth' }`. */
  sessions?: (SessionRoutesOptions & { prefix?: string }) | false
  /** Default: it asks `auth` who is calling, and has no roles. */
  gate?: RbacBouncersOptions | false
  cache?: ResponseCacheOptions | false
  /** Probes and metrics. Default: it also shuts down gracefully on a signal, with no `drain`. */
  health?: HealthMetricsOptions | false
  /** For `@fastify/swagger`. Default: OpenAPI 3.1, with `security` from `auth` and the gate. */
  openapi?: FastifyDynamicSwaggerOptions | false
  /** Default: served to anyone, under `/docs/postman`. */
  postman?: PostmanExportOptions | false
  /** Default: at `/docs`, with every page that the other parts have data for. */
  console?: Part<ApiConsoleOptions, 'login' | 'access' | 'traffic'> | false
  /** Tools for an AI agent at `/mcp`. `true` lets it read. Default: false. */
  mcp?: McpServerOptions | boolean
}

/** The preset fills in whatever these keys leave out. */
type Part<Options, Key extends keyof Options> = Omit<Options, Key> & {
  [Name in Key]?: Partial<NonNullable<Options[Name]>>
}

const parts = [
  'envelope',
  'limits',
  'auth',
  'sessions',
  'gate',
  'cache',
  'health',
  'openapi',
  'postman',
  'console',
] as const
const shared = ['title', 'database', 'redis', 'redisPrefix', 'operators']
const fastifyOwn = ['logLevel', 'logSerializers']

export function checkOptions(options: PortcullisOptions): void {
  const known = [...shared, ...parts, 'mcp']
  for (const name of Object.keys(options)) {
    if (known.includes(name) || fastifyOwn.includes(name)) continue
    throw invalidOption(`${name} is not an option; use ${known.join(', ')}`)
  }
  // No value is shown, since it may be a URL with a password.
  function check(name: keyof PortcullisOptions, wanted: string, isValid: boolean): void {
    if (options[name] !== undefined && !isValid) throw invalidOption(`${name} must be ${wanted}`)
  }
  for (const name of parts) {
    check(
      name,
      'an object of options, or false',
      options[name] === false || isRecord(options[name]),
    )
  }
  check(
    'mcp',
    'true, false or an object of options',
    typeof options.mcp === 'boolean' || isRecord(options.mcp),
  )
  check('title', 'text', typeof options.title === 'string')
  check('redisPrefix', 'text', typeof options.redisPrefix === 'string')
  check('redis', 'an ioredis client', typeof options.redis?.ping === 'function')
  check('database', 'what openDatabase() gives', typeof options.database?.check === 'function')
  check('operators', 'left out when there is no gate to enforce it', options.gate !== false)
}
