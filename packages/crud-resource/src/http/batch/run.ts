import type { FastifyReply } from 'fastify'
import { settleScopes } from '../../resource/engine/atomic.js'
import { withinTime } from '../../resource/engine/notify.js'
import type { Transaction } from '../../resource/engine/types.js'
import { invalidError, requestError, statusOf, unavailableError } from '../../support/errors.js'
import { claimOf, markReplayed, type Outcome, type Write } from '../idempotency.js'
import { asDeclared } from '../misfits.js'
import { passOnRoundedNumbers } from '../rounding.js'
import { atStep, type BatchOperation, readOperations, resolveReferences } from './operations.js'
import { type ReadyStep, Step } from './step.js'
import { findTarget, type Target, targetsOf } from './targets.js'

interface Progress {
  operation: BatchOperation
  step: Step
  /** The body that the step was given, as JSON. */
  given?: string
  ready?: ReadyStep
  body?: unknown
}

/** Runs `work` for each step in turn, and names the step in what it throws. */
async function inOrder<Item, Result>(
  items: Item[],
  work: (item: Item, at: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  try {
    for (const item of items) results.push(await work(item, results.length))
  } catch (error) {
    throw atStep(error, results.length)
  }
  return results
}

export async function runBatch(
  reply: FastifyReply,
  maxSteps: number,
): Promise<{ results: object[] }> {
  const { request } = reply
  if (request.headers['if-match'] !== undefined)
    throw invalidError('If-Match', 'belongs in a step, as ifMatch')
  const operations = readOperations(request.body, maxSteps)
  const targets = await inOrder(operations, (operation) => findTarget(request.server, operation))
  const { gateway, limits } = (targets[0] as Target).engine
  await inOrder(targets, ({ engine }) => {
    const { connection, hasTransactions } = engine.gateway.store
    if (hasTransactions === false)
      throw invalidError('path', 'is on a table that has no transactions')
    if (connection === gateway.store.connection) return
    throw invalidError('path', 'is on another database than the first step')
  })
  // The same one for every batch, so that a key which is used for other steps is noticed.
  const ledger = targetsOf(request.server).find(
    (each) => each.ledger && each.engine.gateway.store.connection === gateway.store.connection,
  )?.ledger
  const claim = claimOf(request, request.routeOptions.url as string)
  if (claim && !ledger)
    throw invalidError('Idempotency-Key', 'needs a resource with idempotency on this database')

  const started: Step[] = []
  const deadline = performance.now() + limits.transactionTime
  const inTime = <Result>(work: Promise<Result>) =>
    withinTime(work, Math.max(1, Math.ceil(deadline - performance.now())))

  async function admit(operation: BatchOperation, at: number): Promise<Step> {
    const step = new Step(request, operation)
    started.push(step)
    passOnRoundedNumbers(request, await inTime(step.admit()), ['operations', at, 'body'])
    return step
  }

  /** Takes each step to its handler, and gives it the body that `answer` comes up with. */
  function play(steps: Progress[], answer: (write: Write, at: number) => Promise<unknown>) {
    const results = new Map<string, unknown>()
    const budget = { bytes: request.routeOptions.bodyLimit }
    return inOrder(steps, async (each, at) => {
      const { operation } = each
      const body = resolveReferences(operation.body, results, budget)
      const given = JSON.stringify(body ?? null)
      // In a transaction that runs again, a step with other values has to pass its hooks again.
      if (each.given !== undefined && each.given !== given) {
        each.step.abandon(notApplied())
        each.step = await admit(operation, at)
      }
      each.given = given
      each.ready = await inTime(each.step.begin(body))
      const { write, shape, schema } = each.ready
      const answered = await answer(write, at)
      each.body = answered === undefined ? undefined : await shape(answered)
      if (operation.name) results.set(operation.name, asDeclared(write.reply, schema, each.body))
    })
  }

  try {
    const steps = await inOrder(operations, async (operation, at): Promise<Progress> => {
      const [step, target] = [await admit(operation, at), targets[at] as Target]
      await inTime(settleScopes(target.engine, await step.admit()))
      return { operation, step }
    })
    const apply = async (transaction: Transaction) => {
      const outcomes: Outcome[] = []
      await play(steps, async (write) => {
        const outcome = await write.run(transaction)
        // The reply hook gets a copy, since the original may be stored.
        outcomes.push(outcome)
        return claim ? structuredClone(outcome.body) : outcome.body
      })
      return outcomes
    }
    if (claim && ledger) {
      const { reply: outcomes, replayed } = await ledger.applyOnce(claim, apply)
      if (replayed) {
        await play(steps, (write, at) => write.repeat(outcomes[at] as Outcome))
        markReplayed(reply)
      }
    } else await gateway.transaction(apply, true)
    return { results: await Promise.all(steps.map(resultOf)) }
  } catch (error) {
    // After a 503 the commit may have happened, which whatever follows a reply has to allow for.
    for (const step of started)
      step.abandon(statusOf(error) === 503 ? unavailableError(error) : notApplied())
    throw error
  }
}

const notApplied = () => requestError(424, 'FAILED_DEPENDENCY', 'The batch was not applied')

/** The writes are committed by now, so a hook that fails on a reply only costs that step its data. */
async function resultOf({ step, ready, body }: Progress): Promise<object> {
  const { write, schema } = ready as ReadyStep
  const { statusCode: status } = write.reply
  const sent = await step.finish(body).catch(() => undefined)
  return sent === undefined ? { status } : { status, data: asDeclared(write.reply, schema, sent) }
}
