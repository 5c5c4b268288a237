import type { FastifyContextConfig, FastifyRequest, RegisterOptions } from 'fastify'
import type { AccessMatrix, Download, ErrorCode, HealthReport, TrafficReport } from './types.js'

/** Called for each request that needs the data, and only once that request is allowed. */
export type Source<Data> = (request: FastifyRequest) => Data | Promise<Data>

/** Who may read a page's data. With neither `config.access` nor `authorize`, nobody may. */
export interface DataPolicy {
  /** Merged over the console's `config`. Its `access` is enforced by the Portcullis gate. */
  config?: FastifyContextConfig & Record<string, unknown>
  /** For apps without that gate. Only `true` allows; an error that it throws is the answer. */
  authorize?: (request: FastifyRequest) => boolean | Promise<boolean>
}

export interface AccessOptions extends DataPolicy {
  matrix: Source<AccessMatrix>
  /** A line under a role's name, such as who holds it. Default: none. */
  captions?: Record<string, string>
}

export interface TrafficOptions extends DataPolicy {
  report: Source<TrafficReport>
  /** Called at each reading. If it fails, the traffic is still shown. Default: none. */
  health?: Source<HealthReport>
  /** Between two readings, from 1 second to 1 hour. Default: `'2s'`. */
  interval?: number | string
  /** Names this instance on the page. Default: six random characters. */
  instance?: string
}

export interface LoginOptions {
  /** Takes `{ username, password }` by POST, and answers with a bearer token. */
  url: string
  /** Takes `{ refreshToken }` by POST, after four fifths of the token's life. Default: none. */
  refreshUrl?: string
  /** Gets a POST with the bearer token at log-out. Default: none. */
  logoutUrl?: string
  /** The body's key for the name, such as `'email'`. Default: `'username'`. */
  usernameField?: string
  /** Shown in the log-in form, to everyone. Default: none. */
  hint?: string
}

export interface ApiConsoleOptions extends Pick<RegisterOptions, 'logLevel'> {
  /** Default: `'/docs'`. */
  prefix?: string
  /** Default: `'API console'`. */
  title?: string
  /** The OpenAPI document. Without it there is no Reference page. */
  openapi?: Source<object>
  /** Adds the Data page, for the resources in `openapi`, which it needs. Default: false. */
  data?: boolean
  /** The page at the console's own address. Default: the reference, or else the next there is. */
  firstPage?: 'reference' | 'data' | 'access' | 'traffic'
  /** Offered beside the OpenAPI document. Default: none. */
  downloads?: Download[]
  /** The codes that the API's failures carry, listed in the reference. Default: none. */
  errorCodes?: ErrorCode[]
  /** Without it there is no Access page. */
  access?: AccessOptions
  /** Without it there is no Traffic page. */
  traffic?: TrafficOptions
  /** Default: the visitor pastes a bearer token. */
  login?: LoginOptions
  /** The path at which browsers reach the app's root. Default: worked out from the page's. */
  publicRoot?: string
  /** For every route, over `{ access: 'public', envelope: false, metrics: false, postman: false }`. */
  config?: FastifyContextConfig & Record<string, unknown>
}
