import type { FileRoute } from '@portcullis/file-routes'
import { type Static, Type } from '@sinclair/typebox'
import { Closed, TokenPair, tags } from './_schemas.js'

const Body = Closed({ refreshToken: Type.String({ maxLength: 8192 }) })

export const POST: FileRoute<{ Body: Static<typeof Body> }> = {
  config: { access: 'public' },
  schema: {
    tags,
    summary: 'Spend a refresh token on a new pair',
    operationId: 'refreshTokens',
    body: Body,
    response: { 200: TokenPair },
  },
  handler: (request) => request.server.auth.refresh(request.body.refreshToken),
}
