import { tmpdir } from 'node:os'
import { fileURLToPath } from 'node:url'
import { buildApp, readSettings, seed } from '@portcullis/demo'
import {
  findService,
  freePort,
  ServerProcess,
  scratchDatabase,
  uniqueName,
} from '@portcullis/testing'
import { connect } from 'amqplib'
import { Redis } from 'ioredis'

export const password = 'a password for tests'
export const serverFile = fileURLToPath(new URL('../dist/server.js', import.meta.url))

const common = {
  JWT_SECRET: 'a secret for tests, of 32 characters or more',
  DEMO_PASSWORD: password,
  RATE_LIMIT_MAX: '1000000',
  LOGIN_LIMIT_MAX: '1000',
  LOG_LEVEL: 'silent',
}

/** The URL of an empty database, which is dropped after everything made later has closed. */
export async function emptyDatabase(t, kind = 'sqlite') {
  const database = await scratchDatabase(kind)
  t.teardown(() => database.drop())
  return database.url
}

/** The variables for a Redis prefix of the test's own. */
export async function redisVariables(t) {
  const { url } = await findService('redis')
  const prefix = `${uniqueName()}:`
  t.teardown(async () => {
    const redis = new Redis(url)
    for await (const keys of redis.scanStream({ match: `${prefix}*`, count: 1000 })) {
      if (keys.length > 0) await redis.del(keys)
    }
    redis.disconnect()
  })
  return { REDIS_URL: url, REDIS_PREFIX: prefix }
}

/** A RabbitMQ namespace of the test's own, with a plain channel. These services' queues are removed. */
export async function openBus(t, services) {
  const { url } = await findService('rabbitmq')
  const namespace = uniqueName('demo')
  const connection = await connect(url)
  const channel = await connection.createChannel()
  t.teardown(async () => {
    const suffixes = ['', ':dead', ...[1000, 2000, 4000, 8000].map((delay) => `:retry:${delay}`)]
    for (const service of services) {
      for (const suffix of suffixes) await channel.deleteQueue(`${namespace}:${service}${suffix}`)
    }
    await channel.deleteExchange(`${namespace}:events`)
    await connection.close()
  })
  return { url, namespace, channel }
}

/** The demo in this process: ready, not listening, and with no rows unless `seeded`. */
export async function openDemo(t, variables = {}, { seeded = false, setup, ...options } = {}) {
  const DATABASE_URL = variables.DATABASE_URL ?? (await emptyDatabase(t))
  const app = buildApp(readSettings({ ...common, ...variables, DATABASE_URL }), options)
  t.teardown(() => app.close())
  setup?.(app)
  await app.ready()
  if (seeded) await seed(app)
  return app
}

/** The demo as a process, not yet started. It seeds before it listens. */
export async function demoProcess(t, variables, { cwd = tmpdir(), nodeFlags = [] } = {}) {
  const port = await freePort()
  const server = new ServerProcess({
    command: process.execPath,
    arguments: [...nodeFlags, serverFile],
    port,
    url: `http://127.0.0.1:${port}`,
    spawn: { cwd, env: { ...common, PORT: `${port}`, ...variables } },
  })
  t.teardown(() => server.stop())
  return server
}

/** Calls an app, or a process by its `url`. A reply is `{ status, headers, text, ...body }`. */
export function caller(target, ownHeaders = {}) {
  return async (method, path, body?, moreHeaders = {}) => {
    const payload = body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body)
    const type = payload === undefined ? {} : { 'content-type': 'application/json' }
    const sent = { ...type, ...ownHeaders, ...moreHeaders }
    const { status, headers, text } = target.inject
      ? await inject(target, { method, url: path, headers: sent, payload })
      : await send(target.url + path, { method, headers: sent, body: payload })
    const isJson = text && /[/+]json/.test(headers['content-type'] ?? '')
    return { ...(isJson && JSON.parse(text)), status, headers, text }
  }
}

async function inject(app, request) {
  const { statusCode, headers, body } = await app.inject(request)
  return { status: statusCode, headers, text: body }
}

async function send(url, request) {
  const reply = await fetch(url, { ...request, signal: AbortSignal.timeout(60_000) })
  const headers = Object.fromEntries(reply.headers)
  return { status: reply.status, headers, text: await reply.text() }
}

export const bearer = (token) => ({ authorization: `Bearer ${token}` })

export const basic = (username, secret = password) => ({
  authorization: `Basic ${btoa(`${username}:${secret}`)}`,
})

export async function logIn(target, username) {
  const reply = await caller(target)('POST', '/auth/login', { username, password })
  if (reply.status !== 200) throw new Error(`${username} cannot log in: ${reply.text}`)
  return reply.data
}

/** A `caller` that is signed in. */
export async function signedIn(target, username) {
  return caller(target, bearer((await logIn(target, username)).accessToken))
}

export const newCity = (more = {}) => ({
  name: 'Ys',
  country: 'FR',
  population: 1200,
  location: { lat: 48.1, lon: -4.4 },
  ...more,
})

/** Notes the seed as done, so that a process starts at once on an empty database. */
export async function skipSeed(DATABASE_URL) {
  const app = buildApp(readSettings({ ...common, DATABASE_URL }))
  await app.ready()
  const markers = ['countries', 'cities'].map((name) => ({ name: `seeded ${name}`, value: '' }))
  await app.resource('demo_state').seed(markers)
  await app.close()
  return DATABASE_URL
}
