import type { FileRoute } from '@portcullis/file-routes'
import { Type } from '@sinclair/typebox'
import { tags } from './_schemas.js'

const Caller = Type.Object({ id: Type.String(), roles: Type.Array(Type.String()) })

export const GET: FileRoute = {
  config: { access: 'authenticated' },
  schema: { tags, summary: 'Who is calling', operationId: 'getCaller', response: { 200: Caller } },
  handler: (request) => request.user,
}
