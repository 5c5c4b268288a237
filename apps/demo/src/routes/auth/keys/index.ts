import type { FileRoute } from '@portcullis/file-routes'
import { type Static, Type } from '@sinclair/typebox'
import { ApiKey, Closed, tags } from '../_schemas.js'

const Body = Closed({
  name: Type.Optional(Type.String({ maxLength: 200, examples: ['Nightly export'] })),
  roles: Type.Optional(
    Type.Array(Type.String({ maxLength: 100 }), {
      maxItems: 20,
      description: 'Of your own; by default all',
    }),
  ),
  expiresIn: Type.Optional(Type.String({ maxLength: 30, examples: ['30d'] })),
})

const Issued = Type.Composite([
  ApiKey,
  Type.Object({ key: Type.String({ description: 'Shown once' }) }),
])

export const GET: FileRoute = {
  schema: {
    tags,
    summary: 'List your API keys',
    operationId: 'listKeys',
    response: { 200: Type.Array(ApiKey) },
  },
  handler: (request) => request.server.auth.keys.list(request),
}

export const POST: FileRoute<{ Body: Static<typeof Body> }> = {
  schema: {
    tags,
    summary: 'Issue an API key',
    operationId: 'issueKey',
    body: Body,
    response: { 201: Issued },
  },
  // Every field is optional, so the body is too.
  preValidation(request, _reply, done) {
    request.body ??= {}
    done()
  },
  async handler(request, reply) {
    return reply.created(await request.server.auth.keys.issue(request, request.body))
  },
}
