import { jsonSerializer } from '@portcullis/common/serializer'
import type { FastifyPluginAsync } from 'fastify'
import { checkObject, checkText } from './checks.js'
import { misuse } from './errors.js'

export interface SessionRoutesOptions {
  /** The `rate-limiter` quota that each log-in spends. Default: none. */
  quota?: string
}

const closed = (properties: Record<string, object>) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
})
const text = { type: 'string' }
const tokens = closed({
  accessToken: text,
  refreshToken: text,
  expiresIn: { type: 'integer', description: 'Seconds until the access token expires' },
})

/** The gate, the limiter and OpenAPI add these keys to Fastify's types, and each may be absent. */
const declare = (config: object, summary: string, operationId: string, schema: object) => ({
  config,
  schema: { tags: ['auth'], summary, operationId, ...schema } as object,
})

/** Checks a body that `closed` describes, whose fields are all text. */
function compileTextFields({ schema }: { schema: unknown }) {
  const { properties } = schema as { properties: Record<string, { maxLength: number }> }
  return (body: unknown) => {
    const fields: Record<string, unknown> = Object(body)
    for (const [name, { maxLength }] of Object.entries(properties)) {
      const value = fields[name]
      if (typeof value === 'string' && value.length <= maxLength) continue
      return { error: new Error(`${name} must be text of at most ${maxLength} characters`) }
    }
    const known = Object.keys(properties)
    if (Object.keys(fields).length === known.length) return { value: body }
    return { error: new Error(`the body may have only ${known.join(' and ')}`) }
  }
}

/** `POST /login`, `/refresh` and `/logout`, and `GET /me`. Register it with a `prefix`. */
export const sessionRoutes: FastifyPluginAsync<SessionRoutesOptions> = async (app, options) => {
  checkObject('sessionRoutes', options, ['quota', 'prefix', 'logLevel', 'logSerializers'])
  const { quota } = options
  if (quota !== undefined) checkText('sessionRoutes.quota', quota)
  if (!app.hasDecorator('auth')) {
    throw misuse('INVALID_OPTION', 'register authStrategies before sessionRoutes')
  }
  // The app's own compilers, such as Zod's, may not read JSON Schema. These hold in this scope alone.
  if (app.validatorCompiler) app.setValidatorCompiler(compileTextFields)
  if (app.serializerCompiler) app.setSerializerCompiler(jsonSerializer(app))
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('cache-control', 'no-store')
    done()
  })

  app.post<{ Body: { username: string; password: string } }>(
    '/login',
    declare({ access: 'public', quota }, 'Log in', 'logIn', {
      body: closed({
        username: { ...text, maxLength: 256 },
        password: { ...text, maxLength: 1024, format: 'password' },
      }),
      response: { 200: tokens },
    }),
    (request) => app.auth.login(request, request.body),
  )
  app.post<{ Body: { refreshToken: string } }>(
    '/refresh',
    declare({ access: 'public' }, 'Spend a refresh token on a new pair', 'refreshTokens', {
      body: closed({ refreshToken: { ...text, maxLength: 8192 } }),
      response: { 200: tokens },
    }),
    (request) => app.auth.refresh(request.body.refreshToken),
  )
  app.post(
    '/logout',
    declare({ access: 'authenticated' }, 'Log out', 'logOut', {
      response: { 204: { type: 'null', description: 'Done' } },
    }),
    async (request, reply) => {
      await app.auth.logout(request)
      return reply.code(204).send()
    },
  )
  app.get(
    '/me',
    declare({ access: 'authenticated' }, 'Who is calling', 'getCaller', {
      response: { 200: closed({ id: text, roles: { type: 'array', items: text } }) },
    }),
    async (request) => request.user ?? app.auth.authenticate(request),
  )
}
