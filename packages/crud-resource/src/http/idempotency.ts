import { hash } from 'node:crypto'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { orderedText } from '../model/align.js'
import type { Row } from '../model/json.js'
import { keyOf } from '../query/keys.js'
import { settleScopes } from '../resource/engine/atomic.js'
import type { Engine } from '../resource/engine/engine.js'
import type { Transaction } from '../resource/engine/types.js'
import { review, scopeDigest } from '../resource/reading/review.js'
import type { Claim, Ledger } from '../resource/writing/ledger.js'
import { invalidError } from '../support/errors.js'
import { jsonPatchType } from './body.js'
import type { RouteName } from './endpoints.js'
import type { Handler } from './handlers.js'
import type { PolicyCheck } from './policies.js'

/** What a write answered, in a form that can be stored and sent again. */
export interface Outcome {
  status: number
  headers: Record<string, string>
  body?: unknown
  /** The caller's row scope at the time. */
  scope: string
}

/** One request to a write route, which has passed every hook before its handler. */
export class Write {
  constructor(
    readonly reply: FastifyReply,
    private readonly engine: Engine,
    private readonly route: RouteName,
    private readonly handle: Handler,
    private readonly admitMerge: PolicyCheck,
  ) {}

  async run(transaction: Transaction): Promise<Outcome> {
    const { reply, engine } = this
    const { request } = reply
    // MongoDB may run a transaction again, and the second run need not end as the first did.
    for (const name of keptHeaders) reply.removeHeader(name)
    const body = await this.handle(request, reply.code(200), transaction)
    const headers = keptHeaders.flatMap((name) =>
      reply.hasHeader(name) ? [[name, reply.getHeader(name)]] : [],
    )
    const scope = await scopeDigest(engine, { request, transaction })
    return { status: reply.statusCode, headers: Object.fromEntries(headers), body, scope }
  }

  /** The earlier body, under today's rules. */
  async repeat({ status, headers, body, scope }: Outcome): Promise<unknown> {
    const { reply, engine, route } = this
    let shown = body
    if (typeof body === 'object' && body !== null && !route.endsWith('Many')) {
      const earlier = [body].flat() as Row[]
      for (const record of route === 'create' && status === 200 ? earlier : [])
        await this.admitMerge(reply, keyOf(engine.model.key, record))
      const records = await review(engine, reply.request, earlier, scope)
      shown = Array.isArray(body) ? records : records[0]
    }
    reply.code(status).headers(headers)
    return shown
  }
}

const keptHeaders = ['location', 'etag']
const longestKey = 255

/** Nothing if the request has no `Idempotency-Key`. Keys belong to an `owner`, and to a user. */
export function claimOf(request: FastifyRequest, owner: string): Claim | undefined {
  const { headers, method, url, body, mediaType } = request
  const header = headers['idempotency-key']
  if (header === undefined) return undefined
  // The standard has it in quotes, and most clients send it bare.
  const key = String(header).replace(/^"(.*)"$/, '$1')
  if (key === '' || key.length > longestKey)
    throw invalidError('Idempotency-Key', `must have from 1 to ${longestKey} characters`)
  const { id } = (request as { user?: { id?: unknown } }).user ?? {}
  if (id === undefined || id === null)
    throw invalidError('Idempotency-Key', 'needs a caller who is signed in')
  // With the key in it, the hash of a request cannot be tried against guessed passwords.
  const digest = (...parts: unknown[]) => hash('sha256', JSON.stringify([key, ...parts]), 'hex')
  const content = orderedText(boundedBody(body))
  return {
    digest: digest(owner, String(id)),
    request: digest(method, url, mediaType === jsonPatchType, headers['if-match'], content),
  }
}

/** Far deeper than a record may be, and shallow enough to walk. */
const mostLevels = 200

export function boundedBody(body: unknown): unknown {
  let level = [body]
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > mostLevels) throw invalidError('body', 'is nested too deeply')
    level = level.flatMap((value) =>
      typeof value === 'object' && value !== null ? Object.values(value) : [],
    )
  }
  return body
}

export function markReplayed(reply: FastifyReply): void {
  reply.header('idempotent-replayed', 'true')
}

export async function applyOnce(
  ledger: Ledger,
  claim: Claim,
  engine: Engine,
  write: Write,
): Promise<unknown> {
  await settleScopes(engine, write.reply.request)
  const { reply: outcome, replayed } = await ledger.applyOnce(claim, (transaction) =>
    write.run(transaction),
  )
  if (!replayed) return outcome.body
  const body = await write.repeat(outcome)
  markReplayed(write.reply)
  return body
}
