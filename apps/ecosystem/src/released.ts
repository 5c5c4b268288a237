// Right under the types of the first release, and so it must go on compiling.
import {
  crudResource,
  defineResource,
  type HookContext,
  type Hooks,
  memoryStore,
  type Page,
  type Query,
  type Resource,
  type ResourceDefinition,
  type ResourceOptions,
  type WriteEvent,
} from '@portcullis/crud-resource'
import { type Static, type TObject, Type } from '@sinclair/typebox'
import Fastify, { type FastifyRequest } from 'fastify'
import type { Kysely, Transaction } from 'kysely'
import type { ClientSession } from 'mongodb'

const Note = Type.Object({
  ownerId: Type.String({ readOnly: true }),
  title: Type.String(),
  status: Type.String({ default: 'draft' }),
})
type Note = Static<typeof Note>

const hooks: Hooks<Note> = { before: { all: (context: HookContext<Note>) => context.data?.title } }
const notes = defineResource({
  name: 'notes',
  schema: Note,
  timestamps: true,
  hooks,
  onWrite: ({ records }: WriteEvent<Note>) => records,
  extend: (_scope, resource: Resource<Note>) => resource.name,
})
defineResource({
  name: 'reshaped',
  schema: Note,
  hooks: {
    before: {
      create(context) {
        context.data = { ownerId: '', title: '', status: '' }
      },
    },
    after: {
      get(context) {
        context.result = { ownerId: '', title: '', status: '' }
      },
    },
  },
})

const app = Fastify()
await app.register(crudResource, { ...notes, store: memoryStore() })

declare const request: FastifyRequest
declare const body: Partial<Note>
declare const query: Query<Note>
declare const text: string
declare const texts: string[]

const Notes = app.resource(notes)
export const annotated: Resource<Note> = Notes
export const page: Page<Note> = await Notes.find(query)
export const made: Note = await Notes.create({ title: 'The rest is filled in' })
await Notes.create(body)
await Notes.create({}, { request })
await Notes.createMany([body])
await Notes.find(Notes.parseQuery(request), { request })
await Notes.find({ ...query, sort: text, fields: texts, include: text, total: Boolean(text) })
await Notes.find({ sort: `-${text}`, fields: text ? ['title'] : undefined })
await Notes.find({ sort: `${text},title`, where: [{ title: { contains: 'a' } }, { 'a.b': 1 }] })
await Notes.count(query)

// Definitions whose options the compiler cannot see leave the names open.
const wide: ResourceDefinition<typeof Note> = notes
const explicit = defineResource<typeof Note>({ name: 'a', schema: Note, timestamps: true })
const shared: Partial<ResourceOptions<Note>> = {}
const spread = defineResource({ ...shared, name: 'b', schema: Note })
const plain = defineResource({ name: 'c', schema: { type: 'object', properties: {} } })
const switched = defineResource({ name: 'd', schema: Note, timestamps: Boolean(text) })
await app.resource(wide).find({ sort: 'createdAt', include: 'owner' })
await app.resource(explicit).find({ sort: 'createdAt', include: 'owner' })
await app.resource(spread).find({ sort: 'createdAt', include: 'owner' })
await app.resource(switched).find({ sort: 'createdAt' })
await app.resource<typeof Note>('notes').find({ sort: 'createdAt', include: 'owner' })
await app.resource<typeof Note>(notes).create({})
await app.resource(plain).create({})
await app
  .resource(plain)
  .create({ any: (await app.resource(plain).find({ sort: 'any' })).data[0]?.any })

export function mount<Schema extends TObject>(name: string, schema: Schema) {
  const definition = defineResource({ name, schema, timestamps: true })
  app.register(crudResource, { ...definition, store: memoryStore() })
  return app.resource(definition).count()
}

interface Tables {
  audit: { id: number; note: string }
}
await Notes.transaction(async ({ native }) => [
  native as Transaction<Tables>,
  native as Kysely<Tables>,
  native as ClientSession,
])
