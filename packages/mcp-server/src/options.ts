import { anything, optionChecks } from '@portcullis/common/checks'
import type { FastifyContextConfig } from 'fastify'
import { invalidOption } from './errors.js'

export interface McpServerOptions {
  /** Default: `'/mcp'`. */
  path?: string
  /** Adds the `write` tool. Default: false. */
  write?: boolean
  /** The `config` of the endpoint's route. Default: `{ access: 'authenticated' }`. */
  config?: FastifyContextConfig
  /** Origins whose pages may call, such as `'https://app.example.com'`. Default: none. */
  origins?: readonly string[]
  /** What the server calls itself. Default: `'portcullis'`. */
  name?: string
  /** Default: `'1.0.0'`. */
  version?: string
  /** Tells the agent what the API is for. Default: none. */
  instructions?: string
  /** A longer reply is cut here. Default: 50,000. */
  maxReplyBytes?: number
  /** How long a call may take: milliseconds, or text with a unit. Default: `'30s'`. */
  timeout?: number | string
  /** Routes declared before the plugin can be called, but are not listed. Default: `'warn'`. */
  earlierRoutes?: 'warn' | 'ignore'
}

export type Settings = ReturnType<typeof resolveOptions>

const { checkOptions, expecting, flag, object, oneOf, text, toMilliseconds, whole } =
  optionChecks(invalidOption)

const isOrigin = (value: unknown) =>
  typeof value === 'string' && /^[a-z][a-z\d+.-]*:\/\/[^/*\sA-Z]+$/.test(value)

const checks = {
  path: expecting('a path that starts with "/"', (value) => /^\/[^:*?#]*$/.test(String(value))),
  write: flag,
  config: object,
  origins: expecting(
    `a list of origins such as 'https://app.example.com'`,
    (value) => Array.isArray(value) && value.every(isOrigin),
  ),
  name: text,
  version: text,
  instructions: text,
  maxReplyBytes: whole(1000),
  timeout: anything,
  earlierRoutes: oneOf('warn', 'ignore'),
  prefix: text,
  logLevel: anything,
  logSerializers: anything,
}

export function resolveOptions(options: McpServerOptions) {
  checkOptions(options, checks)
  const { path = '/mcp', write = false, name = 'portcullis', version = '1.0.0' } = options
  const config: object = { access: 'authenticated', ...options.config }
  return {
    path,
    write,
    config,
    origins: new Set(options.origins),
    name,
    version,
    instructions: options.instructions,
    earlierRoutes: options.earlierRoutes ?? 'warn',
    maxReplyBytes: options.maxReplyBytes ?? 50_000,
    timeout: toMilliseconds(options.timeout ?? '30s', 'timeout', 1, 3_600_000),
  }
}
