import { defineResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'
import type { FastifyInstance } from 'fastify'

/** What the demo notes about itself. It has no routes. */
export const state = defineResource({
  name: 'demo_state',
  id: 'name',
  schema: Type.Object({ name: Type.String(), value: Type.String() }),
  routes: false,
})

export async function isRemembered(app: FastifyInstance, name: string): Promise<boolean> {
  return (await app.resource(state).count({ where: { name } })) > 0
}

/** Stores the value unless the name has one, and returns whichever came first. */
export async function remember(app: FastifyInstance, name: string, value: string): Promise<string> {
  await app.resource(state).seed([{ name, value }])
  return (await app.resource(state).get(name)).value
}
