import { existsSync, readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { fileURLToPath } from 'node:url'
import { type Static, type TSchema, Type } from '@sinclair/typebox'
import { Value } from '@sinclair/typebox/value'
import { parse } from 'dotenv'

const defaultDatabase = fileURLToPath(new URL('../.data/demo.sqlite', import.meta.url))
const logLevels = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent']

// A description completes the sentence "<variable> must be …".
const whole = (minimum: number, maximum: number, fallback: number) =>
  Type.Integer({
    minimum,
    maximum,
    default: fallback,
    description: `a whole number from ${minimum} to ${maximum}`,
  })
const text = (pattern: string, description: string, fallback?: string) =>
  Type.String({ pattern, description, ...(fallback && { default: fallback }) })
const list = (description: string) => Type.Array(Type.String(), { default: [], description })

const Settings = Type.Object({
  NODE_ENV: Type.String({ default: 'development' }),
  PORT: whole(0, 65_535, 3000),
  HOST: text('^[\\w.:-]+$', 'a host name or an address', '127.0.0.1'),
  DATABASE_URL: text(
    '^(sqlite:.+|(mongodb(\\+srv)?|postgres(ql)?|mysql|mariadb)://[^/]+/[^/?]+(\\?.*)?)$',
    'sqlite:<path>, or a mongodb://, postgres:// or mysql:// URL that names a database',
    `sqlite:${defaultDatabase}`,
  ),
  REDIS_URL: Type.Optional(
    text('^rediss?://\\S+$', 'a redis:// URL, or rediss:// with no TLS settings in its query'),
  ),
  REDIS_SENTINELS: list('host:port pairs, separated by commas'),
  REDIS_SENTINEL_PASSWORD: Type.Optional(Type.String()),
  REDIS_PREFIX: text('^[^{}\\s]+$', 'text with no spaces or braces', 'demo:'),
  AMQP_URL: Type.Optional(text('^amqps?://\\S+$', 'an amqp:// or amqps:// URL')),
  AMQP_NAMESPACE: text('^[\\w.-]{1,80}$', 'at most 80 letters, digits and _ . -', 'portcullis'),
  WEBHOOK_URL: Type.Optional(
    text('^https?://[^\\s/@]+(/\\S*)?$', 'an http:// or https:// URL with no credentials'),
  ),
  WEBHOOK_SECRET: Type.Optional(
    text('^whsec_[A-Za-z0-9+/]{22,}={0,2}$', 'whsec_ and at least 16 bytes in Base64'),
  ),
  JWT_SECRET: Type.Optional(text('^.{32,}$', 'at least 32 characters')),
  DEMO_PASSWORD: Type.Optional(text('^.{1,256}$', 'at most 256 characters')),
  RATE_LIMIT_MAX: whole(1, 1e9, 600),
  LOGIN_LIMIT_MAX: whole(1, 1e9, 10),
  REPORT_QUOTA: whole(1, 1e9, 1000),
  TRUST_PROXY: list('addresses or CIDR ranges, separated by commas'),
  CORS_ORIGIN: list('* or origins such as https://app.example, separated by commas'),
  SHUTDOWN_DRAIN_MS: whole(0, 600_000, 0),
  LOG_LEVEL: text(`^(${logLevels.join('|')})$`, `one of ${logLevels.join(', ')}`, 'info'),
  LOG_FILE: Type.Optional(Type.String()),
})

export type Settings = Static<typeof Settings>
type Variables = Record<string, string | undefined>

function isAddressRange(entry: string): boolean {
  if (['loopback', 'linklocal', 'uniquelocal'].includes(entry)) return true
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? []
  return isIP(address) > 0 && +bits > 0 && +bits <= (isIP(address) === 4 ? 32 : 128)
}

const isOrigin = (entry: string) =>
  entry === '*' || (URL.canParse(entry) && new URL(entry).origin === entry)

/** What a schema cannot say. */
const finerChecks: Record<string, (value: never) => boolean> = {
  TRUST_PROXY: (entries: string[]) => entries.every(isAddressRange),
  CORS_ORIGIN: (entries: string[]) => entries.every(isOrigin),
  DATABASE_URL: (url: string) => /^(sqlite|mongodb)/.test(url) || URL.canParse(url),
  // ioredis would ignore such settings, all but `tls`.
  REDIS_URL: (url: string) =>
    URL.canParse(url) && !/[?&](ssl|tls[^=])[^=]*=(?!(false|0)(&|$))/i.test(new URL(url).search),
  REDIS_SENTINELS: (entries: string[]) => entries.every((entry) => /^\S+:\d{1,5}$/.test(entry)),
  AMQP_URL: URL.canParse,
  WEBHOOK_URL: URL.canParse,
}

function fromText(schema: TSchema, given: string): unknown {
  if (schema.type === 'array') return given.split(',').map((entry) => entry.trim())
  return schema.type === 'integer' && /^\s*\d+\s*$/.test(given) ? Number(given) : given
}

/** Checks the variables. The error names each bad one, and never shows a value. */
export function readSettings(variables: Variables): Settings {
  const settings: Record<string, unknown> = {}
  const problems: string[] = []
  for (const [name, schema] of Object.entries(Settings.properties)) {
    const given = variables[name]
    const value = given ? fromText(schema, given) : schema.default
    if (value === undefined) continue
    settings[name] = value
    if (Value.Check(schema, value) && (finerChecks[name]?.(value as never) ?? true)) continue
    problems.push(`${name} must be ${schema.description}`)
  }
  for (const name of settings.NODE_ENV === 'production' ? ['JWT_SECRET', 'DEMO_PASSWORD'] : []) {
    if (!settings[name]) problems.push(`${name} is required when NODE_ENV is production`)
  }
  if (variables.REDIS_SENTINELS && !settings.REDIS_URL) {
    problems.push('REDIS_SENTINELS needs a REDIS_URL whose host is the name of the primary')
  }
  if (variables.WEBHOOK_URL && !variables.WEBHOOK_SECRET) {
    problems.push('WEBHOOK_SECRET is required with WEBHOOK_URL')
  }
  if (problems.length > 0) throw new Error(problems.join('\n'))
  return settings as Settings
}

/** The variables of a `.env` file, or none if there is no such file. */
export function readEnvFile(path: string): Variables {
  if (!existsSync(path)) return {}
  const bytes = readFileSync(path)
  // Windows PowerShell writes UTF-16 with a byte-order mark. The decoder drops any such mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8'
  try {
    return parse(new TextDecoder(encoding, { fatal: true }).decode(bytes))
  } catch (cause) {
    throw new Error(`${path} is not valid ${encoding}`, { cause })
  }
}
