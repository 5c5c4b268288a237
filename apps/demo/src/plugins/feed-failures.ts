import { type Static, Type } from '@sinclair/typebox'
import type { FastifyInstance } from 'fastify'

const tags = ['feed']
const Query = Type.Object({ cursor: Type.Optional(Type.String({ maxLength: 1000 })) })
const Params = Type.Object({ id: Type.String({ pattern: '^[0-9a-f]{32}$' }) })

const Failure = Type.Object({
  id: Type.String(),
  consumer: Type.String(),
  failedAt: Type.String({ format: 'date-time' }),
  attempts: Type.Integer(),
  error: Type.String(),
  resending: Type.Boolean(),
  change: Type.Object({
    resource: Type.String(),
    type: Type.String(),
    id: Type.String(),
    at: Type.String({ format: 'date-time' }),
  }),
})

/** For admin: the changes that the webhook gave up on. */
export async function feedFailures(app: FastifyInstance): Promise<void> {
  const access = { roles: ['admin'] } as const

  app.get<{ Querystring: Static<typeof Query> }>(
    '/api/feed/failures',
    {
      config: { access, envelope: 'page' },
      schema: {
        tags,
        summary: 'List the changes that could not be delivered',
        operationId: 'listFeedFailures',
        querystring: Query,
        response: { 200: Type.Object({ data: Type.Array(Failure) }) },
      },
    },
    ({ query }) => app.changeFeed.failures({ cursor: query.cursor }),
  )

  app.post<{ Params: Static<typeof Params> }>(
    '/api/feed/failures/:id/resend',
    {
      // A collection that runs unedited has no failure to name.
      config: { access, postman: false },
      schema: {
        tags,
        summary: 'Try one of them again',
        operationId: 'resendFeedFailure',
        params: Params,
        response: {
          204: Type.Null({ description: 'It will be tried, and leaves the list if that works' }),
        },
      },
    },
    async ({ params }, reply) => {
      await app.changeFeed.resend(params.id)
      return reply.code(204).send()
    },
  )
}
