import { invalidOption } from './errors.js'
import type { ApiConsoleOptions } from './options.js'

type Check = (value: unknown, name: string) => void

function rule(isValid: (value: unknown) => boolean, problem: string): Check {
  return (value, name) => {
    if (!isValid(value)) throw invalidOption(name, problem)
  }
}

function optional(check: Check): Check {
  return (value, name) => value === undefined || check(value, name)
}

const text = rule((value) => typeof value === 'string' && value !== '', 'must be text')
const callback = rule((value) => typeof value === 'function', 'must be a function')
const flag = rule((value) => typeof value === 'boolean', 'must be true or false')
const list = rule(Array.isArray, 'must be a list')
const object = rule(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'must be an object',
)
// A browser reads "//" and "/\" as the start of another host, and drops tabs and line breaks.
const path = rule(
  (value) => typeof value === 'string' && /^\/(?!\/)[^\\\s]*$/.test(value),
  'must be a path of this app, starting with one "/"',
)
const status = rule((value) => Number.isInteger(value), 'must be an HTTP status, such as 404')
const interval = rule((value) => {
  const duration = milliseconds(value)
  return duration >= 1000 && duration <= 3_600_000
}, 'must be a duration from 1 second to 1 hour, such as "2s"')

function shape(fields: Record<string, Check>): Check {
  return (value, name) => {
    object(value, name)
    const given = value as Record<string, unknown>
    const nameOf = (key: string) => (name ? `${name}.${key}` : key)
    const known = Object.keys(fields)
    const unknown = Object.keys(given).find((key) => !known.includes(key))
    if (unknown) throw invalidOption(nameOf(unknown), `is unknown; use ${known.join(', ')}`)
    for (const [key, check] of Object.entries(fields)) check(given[key], nameOf(key))
  }
}

function each(container: Check, item: Check): Check {
  return (value, name) => {
    container(value, name)
    for (const [key, entry] of Object.entries(value as object)) item(entry, `${name}.${key}`)
  }
}

const policy = { config: optional(object), authorize: optional(callback) }

const allOptions = shape({
  prefix: optional(path),
  logLevel: optional(text),
  title: optional(text),
  openapi: optional(callback),
  data: optional(flag),
  firstPage: optional(text),
  downloads: optional(each(list, shape({ label: text, url: path }))),
  errorCodes: optional(each(list, shape({ status, code: text, meaning: text }))),
  access: optional(shape({ matrix: callback, captions: optional(each(object, text)), ...policy })),
  traffic: optional(
    shape({
      report: callback,
      health: optional(callback),
      interval: optional(interval),
      instance: optional(text),
      ...policy,
    }),
  ),
  login: optional(
    shape({
      url: path,
      refreshUrl: optional(path),
      logoutUrl: optional(path),
      usernameField: optional(text),
      hint: optional(text),
    }),
  ),
  publicRoot: optional(path),
  config: optional(object),
})

export function checkOptions(options: ApiConsoleOptions): void {
  allOptions(options, '')
  const { openapi: reference, data, access, traffic, firstPage } = options
  if (data && !reference) throw invalidOption('data', 'needs "openapi", which describes the data')
  const pages = Object.entries({ reference, data, access, traffic })
  const shown = pages.filter(([, source]) => source).map(([name]) => name)
  if (firstPage !== undefined && !shown.includes(firstPage)) {
    throw invalidOption('firstPage', `must be a page that is shown: ${shown.join(', ')}`)
  }
  if (reference) return
  for (const name of ['downloads', 'errorCodes'] as const) {
    if (options[name]) throw invalidOption(name, 'needs "openapi", whose page shows them')
  }
  if (access || traffic) return
  throw invalidOption('openapi', 'is needed when there is neither "access" nor "traffic"')
}

const units: [RegExp, number][] = [
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|seconds?)$/, 1000],
  [/^(m|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
]

/** NaN for what is no duration. */
export function milliseconds(duration: unknown): number {
  if (typeof duration === 'number') return duration
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(String(duration)) ?? []
  return Number(amount) * (units.find(([names]) => names.test(unit))?.[1] ?? Number.NaN)
}
