import type { FileRoute } from '@portcullis/file-routes'
import { NoContent, tags } from './_schemas.js'

export const POST: FileRoute = {
  config: { access: 'authenticated' },
  schema: { tags, summary: 'Log out', operationId: 'logOut', response: { 204: NoContent } },
  async handler(request, reply) {
    await request.server.auth.logout(request)
    return reply.code(204).send()
  },
}
