import { introspect, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { captureLogs, clientOf } from '@portcullis/testing'
import Fastify from 'fastify'
import { CompiledQuery } from 'kysely'

export async function run(db, ...statements) {
  let rows
  for (const statement of statements)
    rows = (await db.executeQuery(CompiledQuery.raw(statement))).rows
  return rows
}

export const orNull = (schema) => ({ ...schema, type: [schema.type, 'null'] })
export const text = { type: 'string' }
export const integer = { type: 'integer' }
export const time = { type: 'string', format: 'date-time' }
export const object = (properties, required = []) => ({ type: 'object', properties, required })

async function start(resources, setup?) {
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger })
  setup?.(app)
  for (const options of resources) {
    await app.register(sqlCrudResource, { prefix: `/${options.name}`, ...options })
  }
  await app.ready()
  return { app, logs, ...clientOf(app) }
}

/** The table `items`, with a schema written by hand. */
export function serve(db, properties, options = {}, setup?) {
  return start(
    [{ name: 'items', table: 'items', db, schema: object(properties), ...options }],
    setup,
  )
}

/** Every table, as the database describes it. */
export async function serveAll(db, options = {}) {
  const found = await introspect(db, options)
  const { catalogue } = found
  const plain = JSON.parse(JSON.stringify(found.resources))
  return { ...found, ...(await start(plain.map((resource) => ({ ...resource, db, catalogue })))) }
}
