import closeWithGrace from 'close-with-grace'
import type { FastifyInstance } from 'fastify'

type Shutdown = (drain?: number) => Promise<void>

// Apps share the process's exit whether they like it or not, so it waits for all of them.
const apps = new Set<Shutdown>()

export function handleSignals(app: FastifyInstance, shutdown: Shutdown, deadline: number): void {
  // Why the process is ending has to be said even by an app that keeps no log.
  function complain(problem: unknown): void {
    if (app.log.level && app.log.level !== 'silent') app.log.fatal(problem)
    else console.error(problem)
  }

  let handlers: { uninstall(): void } | undefined
  app.addHook('onReady', async () => {
    apps.add(shutdown)
    handlers = closeWithGrace(
      // On `beforeExit` it would replace the exit code that the app had set with 0.
      { delay: deadline, logger: { error: complain }, skip: ['beforeExit'] },
      async ({ signal, err }) => {
        if (signal) app.log.info({ signal }, 'Shutting down')
        else complain(err)
        // After an uncaught error the process is not fit to take new requests.
        await Promise.all([...apps].map((each) => each(signal ? undefined : 0)))
        if (!signal) process.exit(1)
      },
    )
  })
  app.addHook('onClose', async () => {
    handlers?.uninstall()
    apps.delete(shutdown)
  })
}
