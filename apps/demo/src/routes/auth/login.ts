import type { FileRoute } from '@portcullis/file-routes'
import { type Static, Type } from '@sinclair/typebox'
import { Closed, TokenPair, tags } from './_schemas.js'

const Body = Closed({
  username: Type.String({ maxLength: 256, examples: ['alice'] }),
  password: Type.String({ maxLength: 1024, format: 'password' }),
})

export const POST: FileRoute<{ Body: Static<typeof Body> }> = {
  config: { access: 'public', quota: 'login' },
  schema: {
    tags,
    summary: 'Log in',
    operationId: 'logIn',
    body: Body,
    response: { 200: TokenPair },
  },
  handler: (request) => request.server.auth.login(request, request.body),
}
