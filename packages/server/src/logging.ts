import { type FastifyReply, type FastifyRequest, LogController } from 'fastify'

const secrets = ['password', 'accessToken', 'refreshToken', 'authorization', 'cookie']

/** Credentials, wherever an app is likely to log one. */
export const redact = [
  ...['', '*.', '*.headers.'].flatMap((parent) => secrets.map((name) => parent + name)),
  ...['', '*', '*.headers'].map((parent) => `${parent}["x-api-key"]`),
]

/** One line for each request, in place of Fastify's two. */
export class OneLinePerRequest extends LogController {
  override incomingRequest(): void {}

  override requestCompleted(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const line = {
      method: request.method,
      // Without the query, which holds users' values and may hold a credential.
      path: request.url.split('?', 1)[0],
      status: reply.statusCode,
      user: request.user?.id,
      address: request.ip,
      durationMs: Math.round(reply.elapsedTime * 10) / 10,
    }
    if (error) request.log.error({ ...line, err: error }, 'request')
    else request.log.info(line, 'request')
  }
}
