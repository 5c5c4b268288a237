import assert from 'node:assert/strict'
import Fastify, { type FastifyInstance, type FastifyRequest, type InjectOptions } from 'fastify'
import type { Row } from '../model/json.js'
import { crudBatch } from '../plugin/batch.js'
import type { ResourceOptions } from '../plugin/options.js'
import { crudResource } from '../plugin/plugin.js'
import type { ConformanceOptions } from './options.js'

export type Cases = Record<string, (harness: Harness) => Promise<void>>

export interface Answer {
  status: number
  body: Row
  headers: Row
}

export const text = { type: 'string' }
export const integer = { type: 'integer' }
export const date = { type: 'string', format: 'date-time' }
export const nullable = (schema: Row) => ({ ...schema, type: [schema.type, 'null'] })
export const listOf = (items: Row) => ({ type: 'array', items })
export const object = (properties: Row, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
})
/** A record with a generated integer id. */
export const record = (properties: Row, required: string[] = []) =>
  object({ id: integer, ...properties }, required)

export const where = (filter: unknown) => `where=${encodeURIComponent(JSON.stringify(filter))}`
export const userOf = (request: FastifyRequest) => request.headers['x-user'] as string
export const jsonPatch = { 'content-type': 'application/json-patch+json' }

/** Speaks to one app. A request is written as `'PATCH /notes/1'`. */
export class Client {
  constructor(
    readonly app: FastifyInstance,
    private readonly headers: Record<string, string> = {},
  ) {}

  with(headers: Record<string, string>): Client {
    return new Client(this.app, { ...this.headers, ...headers })
  }

  as(user: string): Client {
    return this.with({ 'x-user': user })
  }

  async send(line: string, body?: unknown): Promise<Answer> {
    const [method, url] = line.split(' ') as [InjectOptions['method'], string]
    const headers = { 'content-type': 'application/json', ...this.headers }
    const payload = typeof body === 'string' ? body : JSON.stringify(body)
    const reply = await this.app.inject({ method, url, headers, payload })
    return {
      status: reply.statusCode,
      body: reply.body ? reply.json() : {},
      headers: reply.headers,
    }
  }

  /** Asserts the status, and that the message names something. Returns the body. */
  async expect(status: number, line: string, body?: unknown, naming = ''): Promise<Row> {
    const answer = await this.send(line, body)
    const story = `${decodeURIComponent(line)} gave ${answer.status} ${JSON.stringify(answer.body)}`
    assert.equal(answer.status, status, story)
    assert.ok(String(answer.body.message ?? '').includes(naming), `${story}, without "${naming}"`)
    return answer.body
  }

  async list(url: string): Promise<Row[]> {
    return (await this.expect(200, `GET ${url}`)).data as Row[]
  }

  async column(url: string, name = 'id'): Promise<unknown[]> {
    return (await this.list(url)).map((row) => row[name])
  }

  /** Follows the cursors to the end. */
  async walk(url: string, between?: () => Promise<unknown>): Promise<Row[]> {
    const rows: Row[] = []
    for (let next = ''; rows.length < 10_000; await between?.()) {
      const { data, meta } = await this.expect(200, `GET ${url}${next}`)
      rows.push(...(data as Row[]))
      const { nextCursor } = meta as Row
      if (nextCursor === null) return rows
      next = `&cursor=${nextCursor}`
    }
    return assert.fail(`${url} never ends`)
  }
}

export class Harness {
  private readonly apps: FastifyInstance[] = []

  constructor(
    readonly options: ConformanceOptions,
    private readonly label: string,
  ) {}

  /** An app that serves each resource under its name. */
  async start(resources: Record<string, ResourceOptions>): Promise<Client> {
    const app = Fastify({ pluginTimeout: 60_000 })
    this.apps.push(app)
    app.addHook('onRequest', async (request) => {
      if (userOf(request)) Object.assign(request, { user: { id: userOf(request) } })
    })
    if (this.options.businessWrites && this.options.transactions !== false)
      await app.register(crudBatch)
    for (const [name, options] of Object.entries(resources)) {
      const store = this.options.store(`${this.label}_${name}`)
      await app.register(crudResource, { prefix: `/${name}`, store, ...options })
    }
    await app.ready()
    return new Client(app)
  }

  /** Two apps that start at once on the same tables, as two processes would. */
  async startTwo(resources: Record<string, ResourceOptions>): Promise<[Client, Client]> {
    const first = this.start(resources)
    return Promise.all([first, this.options.shared === false ? first : this.start(resources)])
  }

  async close(): Promise<void> {
    await Promise.all(this.apps.map((app) => app.close()))
  }
}

/** How many answers have each status. */
export function tally(answers: { status: number }[]): Record<number, number> {
  const counts: Record<number, number> = {}
  for (const { status } of answers) counts[status] = (counts[status] ?? 0) + 1
  return counts
}

export function times<Result>(
  count: number,
  work: (at: number) => Promise<Result>,
): Promise<Result[]> {
  return Promise.all(Array.from({ length: count }, (_, at) => work(at)))
}
