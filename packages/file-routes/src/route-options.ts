import { isThenable } from '@portcullis/common/values'
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { toList, type Values } from './values.js'

export const hookNames = [
  'onRequest',
  'preParsing',
  'preValidation',
  'preHandler',
  'preSerialization',
  'onSend',
  'onResponse',
  'onError',
  'onTimeout',
  'onRequestAbort',
] as const

const listed = [...hookNames, 'postHandler']
const spelledAs = new Map(
  [...listed, 'schema', 'config', 'handler'].map((name) => [name.toLowerCase(), name]),
)
const belongsInConfig = ['access', 'envelope', 'rateLimit', 'quota', 'cache', 'metrics', 'postman']

/** Fastify ignores keys that it does not know, and plugins add their own: catch the likely slips. */
function checkKeys(options: Values): void {
  for (const key of Object.keys(options)) {
    const spelling = spelledAs.get(key.toLowerCase()) ?? key
    if (spelling !== key) throw new Error(`"${key}" should be "${spelling}"`)
    if (belongsInConfig.includes(key)) throw new Error(`"${key}" belongs inside "config"`)
    if (['url', 'path', 'method'].includes(key)) {
      throw new Error(`"${key}" cannot be set: the file's name and exports decide it`)
    }
  }
}

/** An operation validates its own input only, so a schema of the file's would check nothing. */
export function checkMounted({ schema }: Values): void {
  const part = ['params', 'querystring', 'query', 'body', 'headers'].find(
    (key) => Object(schema)[key],
  )
  if (!part) return
  throw new Error(
    `"options.schema.${part}" cannot apply to an operation; declare it in the operation`,
  )
}

/** A method's options over the file's. Hooks add up, the file's first. */
export function mergeOptions(defaults: Values, own: Values): Values {
  checkKeys(defaults)
  checkKeys(own)
  const merged = { ...defaults, ...own }
  for (const name of listed) {
    if (merged[name] !== undefined) merged[name] = [...toList(defaults[name]), ...toList(own[name])]
  }
  for (const name of ['config', 'schema']) {
    if (defaults[name] && own[name]) merged[name] = { ...defaults[name], ...own[name] }
  }
  const [shared, specific] = [defaults, own].map(({ schema }) => (schema as Values)?.response)
  if (shared && specific) (merged.schema as Values).response = { ...shared, ...specific }
  return merged
}

type Handler = (this: unknown, request: FastifyRequest, reply: FastifyReply) => unknown
type Step = (result: unknown, request: FastifyRequest, reply: FastifyReply) => unknown

function followedBy(handler: Handler, step: Step): Handler {
  function finish(result: unknown, request: FastifyRequest, reply: FastifyReply): unknown {
    // The handler answers by itself, so there is no result to pass on.
    if (result === undefined || result === reply) return result
    const next = step(result, request, reply)
    const choose = (value: unknown) => (value === undefined ? result : value)
    return isThenable(next) ? Promise.resolve(next).then(choose) : choose(next)
  }
  return function (request, reply) {
    const result = handler.call(this, request, reply)
    if (result === reply || !isThenable(result)) return finish(result, request, reply)
    return Promise.resolve(result).then((value) => finish(value, request, reply))
  }
}

function nameWildcard(name: string) {
  return (request: FastifyRequest, _reply: FastifyReply, done: () => void) => {
    const { '*': value, ...others } = request.params as Values
    request.params = { ...others, [name]: value }
    done()
  }
}

/** Turns what we add to Fastify's route options into what Fastify knows. */
export function toFastifyOptions(
  { postHandler, ...options }: Values,
  rest: string | undefined,
): Omit<RouteOptions, 'method' | 'url'> {
  const steps = toList(postHandler)
  if (typeof options.handler !== 'function') throw new Error('it has no handler')
  if (steps.some((step) => typeof step !== 'function')) {
    throw new Error('"postHandler" must be a function or a list of functions')
  }
  return {
    ...options,
    ...(rest && { onRequest: [nameWildcard(rest), ...toList(options.onRequest)] as never }),
    handler: (steps as Step[]).reduce(followedBy, options.handler as Handler),
  }
}
