import type { FastifyRequest } from 'fastify'
import type { Engine } from './engine.js'
import type { OpenTransaction } from './gateway.js'
import { withinTime } from './notify.js'
import type { CallOptions } from './types.js'

/** Runs the row scopes that would need a connection of their own, while none is held yet. */
export async function settleScopes(
  { rows, integrity }: Engine,
  request: FastifyRequest | undefined,
): Promise<void> {
  if (!request) return
  for (const scope of [...(rows?.write ?? []), ...(integrity?.scopes ?? [])]) {
    if (!scope.takesTransaction) await scope.of(request, undefined)
  }
}

/** Runs `work` in the call's transaction, or else in one of its own. If it throws, nothing is stored. */
export async function inTransaction<Options extends CallOptions, Result>(
  engine: Engine,
  options: Options | undefined,
  work: (options: Options) => Promise<Result>,
): Promise<Result> {
  const open = options?.transaction as OpenTransaction | undefined
  if (!open) {
    await settleScopes(engine, options?.request)
    return engine.gateway.transaction((transaction) => work({ ...options, transaction } as Options))
  }
  return work(options as Options).catch((error: unknown) => {
    // Part of it may be written, so the transaction must fail even if the caller catches this.
    open.failure ??= error
    throw error
  })
}

/** Gives a write and its hooks one transaction, if the resource is `atomic`. */
export function atomically<Options extends CallOptions, Result>(
  engine: Engine,
  options: Options | undefined,
  work: (options?: Options) => Promise<Result>,
): Promise<Result> {
  return engine.atomic ? inTransaction(engine, options, work) : work(options)
}

/** Work on one thing waits here for earlier work on it, where racing would only make them retry. */
export function inTurn<Result>(
  { writing }: Engine,
  name: string,
  wait: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const earlier = writing.get(name)
  const result = earlier ? withinTime(earlier, wait).then(work) : work()
  const release = () => writing.get(name) === settled && writing.delete(name)
  const settled: Promise<unknown> = result.then(release, release)
  writing.set(name, settled)
  return result
}
