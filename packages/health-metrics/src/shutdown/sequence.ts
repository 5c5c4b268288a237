import { setTimeout as sleep } from 'node:timers/promises'
import type { FastifyInstance } from 'fastify'
import type { Monitor } from '../health/monitor.js'
import type { ShutdownSettings } from '../settings.js'
import { Connections } from './connections.js'

/**
 * `app.close()` alone answers 503 to a request that arrives on an open connection, and resets
 * one that is on its way. So the connections are wound down first, while the app still serves.
 */
export function createShutdown(app: FastifyInstance, monitor: Monitor, settings: ShutdownSettings) {
  const connections = new Connections(app)
  let reaper: NodeJS.Timeout | undefined
  let running: Promise<void> | undefined

  // Again and again, because a reply that began earlier leaves its connection open when it ends.
  function reapIdle(): void {
    reaper ??= setInterval(() => connections.closeIdle(), 50).unref()
  }

  app.addHook('onSend', (_request, reply, _payload, done) => {
    if (connections.closing) connections.sayGoodbye(reply.raw)
    done()
  })
  app.addHook('preClose', async () => {
    monitor.draining = true
    connections.closing = true
    reapIdle()
  })
  app.addHook('onClose', async () => clearInterval(reaper))

  async function run(drain: number): Promise<void> {
    monitor.draining = true
    if (app.server.listening) {
      await sleep(drain)
      await connections.stopAccepting()
      const graceEnds = performance.now() + settings.idleGrace
      while (connections.open > 0 && performance.now() < graceEnds) await sleep(10)
      reapIdle()
      while (connections.openOnHiddenServers > 0 || connections.sending) await sleep(10)
    }
    await app.close()
  }

  return (drain = settings.drain): Promise<void> => {
    running ??= run(drain)
    return running
  }
}
