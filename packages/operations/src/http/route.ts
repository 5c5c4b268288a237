import { ownSerializer } from '@portcullis/common/serializer'
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { inputChecksum, sameChecksum } from '../checksum.js'
import { bootError, fieldError } from '../errors.js'
import type { Settings } from '../options.js'
import type { Place } from '../place.js'
import type { Registered } from '../registered.js'
import type { HttpBinding, OperationContext, OperationUser } from '../types.js'
import type { Values } from '../values.js'
import { compileGather, readHeaders } from './gather.js'
import { compileFormReader, type MultipartRequest } from './multipart.js'
import { hasBody, routeSchema } from './route-schema.js'

export const stateKey = Symbol('operation state')

interface OperationRequest extends MultipartRequest {
  [stateKey]: { input: Values; context: OperationContext }
  user?: OperationUser | null
}

const parametersOf = (url: string) =>
  [...url.matchAll(/(?<!:):(\w+)/g)].map(([, name]) => `${name}`)

function locate(scope: FastifyInstance, name: string, http: HttpBinding, place?: Place): Place {
  if (place) {
    if (http.url) throw bootError(`"${name}": the route file's path gives the URL; remove "url"`)
    if (place.method && http.method && place.method !== http.method) {
      throw bootError(`"${name}" is exported as ${place.method}, but its method is ${http.method}`)
    }
    return {
      ...place,
      parameters: [...new Set([...parametersOf(scope.prefix), ...place.parameters])],
    }
  }
  const { url = `/${name.replaceAll(':', '::')}` } = http
  const whole = scope.prefix + url
  return {
    method: undefined,
    parameters: [...parametersOf(whole), ...(whole.endsWith('*') ? ['*'] : [])],
    route: (method, options) => scope.route({ ...options, method, url } as RouteOptions),
  }
}

/** Declares the ordinary Fastify route of an operation. */
export function declareRoute(
  scope: FastifyInstance,
  { operation, pipeline, compiler, createContext }: Registered,
  settings: Settings,
  given?: Place,
): void {
  const { name, config } = operation
  const { input, output } = pipeline.schemas
  const http = typeof operation.http === 'object' ? operation.http : {}
  const { parameters, route, method = http.method ?? 'POST' } = locate(scope, name, http, given)
  const { status = output ? 200 : 204 } = http
  const checksum = (operation.checksum ?? settings.checksum.required) && settings.checksum
  const required = [...settings.requiredHeaders, ...(operation.requiredHeaders ?? [])]
  const vary = method === 'GET' ? required.join(', ') : ''
  if (checksum) required.push(checksum.header)
  const headers = [...new Set(required.map((header) => header.toLowerCase()))]

  const inherited = parametersOf(scope.prefix)
  const stray = parameters.find((key) => !inherited.includes(key) && !input.properties?.[key])
  if (stray) throw bootError(`"${name}": the path parameter "${stray}" is not in its input`)

  const hasFiles = pipeline.files.size > 0
  if (hasFiles && !hasBody(method)) throw bootError(`"${name}": ${method} cannot carry a file`)
  if (hasFiles && !scope.hasRequestDecorator('parts')) {
    throw bootError(`"${name}" takes a file, so register @fastify/multipart before it`)
  }

  const gather = compileGather(input, parameters, compiler)
  const readForm = hasFiles ? compileFormReader(pipeline.files) : undefined

  function accept(request: OperationRequest, values: Record<string, string>, parsed: Values): void {
    const call = { user: request.user ?? undefined, requestId: request.id, headers: values }
    request[stateKey] = { input: parsed, context: createContext(call, request.log) }
  }

  function validate(request: OperationRequest, _reply: FastifyReply, done: () => void): void {
    accept(request, readHeaders(request, headers), pipeline.parse(gather(request)) as Values)
    done()
  }

  async function validateSlowly(request: OperationRequest): Promise<void> {
    const values = readHeaders(request, headers)
    const form = readForm && request.isMultipart() ? await readForm(request) : undefined
    const raw = gather(request, form)
    // Validation comes first, since it bounds the depth that the checksum walks.
    accept(request, values, await pipeline.parse(raw))
    if (!checksum) return
    const expected = await inputChecksum(name, raw, checksum.secret)
    if (sameChecksum(`${values[checksum.header]}`, expected)) return
    const detail = { field: checksum.header, message: 'does not match the input' }
    throw fieldError([detail], 400, 'CHECKSUM_MISMATCH')
  }

  const { admit } = pipeline
  route(method, {
    config: { ...config },
    schema: routeSchema(operation, {
      input,
      output,
      method,
      status,
      parameters,
      headers,
      hasFiles,
    }),
    // The parts are not validated one by one: a field may arrive in any of them.
    validatorCompiler: () => () => true,
    ...ownSerializer(scope),
    preValidation: checksum || readForm || pipeline.waits ? validateSlowly : validate,
    // Not in the handler, so that these refuse a caller before a cached reply is served.
    ...(admit && {
      async preHandler(request: OperationRequest) {
        const state = request[stateKey]
        state.input = await admit(state.input, state.context)
      },
    }),
    handler(request: FastifyRequest, reply: FastifyReply) {
      const { input, context } = (request as OperationRequest)[stateKey]
      // The handler can read these, so no cache may give its reply to a caller who sent others.
      if (vary) reply.header('vary', [reply.getHeader('vary') ?? [], vary].flat().join(', '))
      reply.code(status)
      return pipeline.run(input, context, 'http')
    },
  })
}
