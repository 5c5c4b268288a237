import type { FastifyBaseLogger } from 'fastify'
import { Calls } from './calls.js'
import { Handlers } from './handlers.js'
import type { MessagingEvent, Settings } from './options.js'
import { Publisher } from './publisher.js'

/** The parts that sending and receiving share. */
export function createRuntime(settings: Settings, log: FastifyBaseLogger) {
  const { onMessage } = settings
  const calls = new Calls(settings)
  return {
    settings,
    log,
    publisher: new Publisher(settings, calls, log),
    calls,
    handlers: new Handlers(),
    report(event: Omit<MessagingEvent, 'durationMs'>, start: number): void {
      if (!onMessage) return
      const durationMs = performance.now() - start
      new Promise((resolve) => resolve(onMessage({ ...event, durationMs }))).catch((error) => {
        log.error({ err: error }, 'The onMessage callback failed')
      })
    },
  }
}

export type Runtime = ReturnType<typeof createRuntime>
