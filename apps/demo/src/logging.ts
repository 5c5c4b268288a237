import { createRequire } from 'node:module'
import {
  type FastifyReply,
  type FastifyRequest,
  type FastifyServerOptions,
  LogController,
} from 'fastify'
import type { Settings } from './settings.js'

// Transports load in a worker thread, which cannot find this package's dependencies by name.
const { resolve } = createRequire(import.meta.url)

const secrets = [
  'password',
  'accessToken',
  'refreshToken',
  'authorization',
  'cookie',
  '["x-api-key"]',
]
const at = (parent: string) => (name: string) =>
  parent && !name.startsWith('[') ? `${parent}.${name}` : parent + name

/** Readable in a terminal and JSON elsewhere, with daily files beside that if `LOG_FILE` is set. */
export function loggerOptions({
  LOG_LEVEL: level,
  LOG_FILE,
}: Settings): FastifyServerOptions['logger'] {
  const terminal = process.stdout.isTTY && {
    target: resolve('pino-pretty'),
    options: { singleLine: true, ignore: 'pid,hostname' },
  }
  const files = LOG_FILE && {
    target: resolve('pino-roll'),
    options: {
      file: LOG_FILE,
      frequency: 'daily',
      dateFormat: 'yyyy-MM-dd',
      mkdir: true,
      limit: { count: 14, removeOtherLogFiles: true },
    },
  }
  const targets = [terminal || { target: 'pino/file' }, ...(files ? [files] : [])]
  return {
    level,
    redact: ['', '*', '*.headers'].flatMap((parent) => secrets.map(at(parent))),
    ...((terminal || files) && {
      transport: { targets: targets.map((target) => ({ ...target, level })) },
    }),
  }
}

/** One line for each request, in place of Fastify's two. */
export class OneLinePerRequest extends LogController {
  override incomingRequest(): void {}

  override requestCompleted(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const line = {
      method: request.method,
      // Without the query, where a careless client may have put a credential.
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
