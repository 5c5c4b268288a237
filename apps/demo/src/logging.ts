import { createRequire } from 'node:module'
import type { FastifyServerOptions } from 'fastify'
import type { Settings } from './settings.js'

// Transports load in a worker thread, which cannot find this package's dependencies by name.
const { resolve } = createRequire(import.meta.url)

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
    ...((terminal || files) && {
      transport: { targets: targets.map((target) => ({ ...target, level })) },
    }),
  }
}
