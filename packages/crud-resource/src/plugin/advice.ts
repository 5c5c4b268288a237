import type { FastifyInstance } from 'fastify'

// The server is the one object that all scopes of an app share.
const pending = new WeakMap<object, Map<string, string[]>>()

/** Keeps a line for one warning under this heading, so that fifty columns are not fifty warnings. */
export function gatherAdvice(scope: FastifyInstance, heading: string, line: string): void {
  let headings = pending.get(scope.server)
  if (!headings) {
    const gathered = new Map<string, string[]>()
    pending.set(scope.server, gathered)
    scope.addHook('onReady', async () => {
      for (const [title, lines] of gathered) scope.log.warn([title, ...new Set(lines)].join('\n'))
    })
    headings = gathered
  }
  if (!headings.get(heading)?.push(line)) headings.set(heading, [line])
}
