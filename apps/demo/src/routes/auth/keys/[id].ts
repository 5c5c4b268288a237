import type { FileRoute } from '@portcullis/file-routes'
import { type Static, Type } from '@sinclair/typebox'
import { NoContent, tags } from '../_schemas.js'

const Params = Type.Object({ id: Type.String() })

export const DELETE: FileRoute<{ Params: Static<typeof Params> }> = {
  schema: {
    tags,
    summary: 'Revoke an API key',
    operationId: 'revokeKey',
    params: Params,
    response: { 204: NoContent },
  },
  async handler(request, reply) {
    await request.server.auth.keys.revoke(request, request.params.id)
    return reply.deleted()
  },
}
