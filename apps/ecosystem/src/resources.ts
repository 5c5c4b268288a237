// Compiled by test/types.test.ts: what must compile, and what must not.
import { authStrategies } from '@portcullis/auth-strategies'
import { defineResource, type StoredOf } from '@portcullis/crud-resource'
import '@portcullis/mongo-crud-resource'
import '@portcullis/sql-crud-resource'
import { Type as OldType } from '@sinclair/typebox'
import Fastify from 'fastify'
import type { Collection } from 'mongodb'
import Type from 'typebox'
import { z } from 'zod'
import { same } from './same.js'

const app = Fastify()

const cities = defineResource({
  name: 'cities',
  schema: Type.Object({ id: Type.Integer(), name: Type.String(), code: Type.String() }),
  relations: {
    country: { resource: 'countries', field: 'code' },
    trips: { resource: 'trips', foreignField: 'cityId' },
  },
  timestamps: { createdAt: 'addedAt' },
})

const trips = defineResource({
  name: 'trips',
  schema: OldType.Object({
    title: OldType.String(),
    cityId: OldType.Integer(),
    place: OldType.Optional(OldType.Object({ lat: OldType.Number() })),
  }),
  relations: { city: { resource: 'cities', field: 'cityId' } },
  timestamps: true,
  version: 'version',
  softDelete: true,
  hooks: {
    before: { patch: ({ data, previous }) => same<string>()(previous.createdAt) + data.title },
    after: { create: ({ result }) => same<string | number>()(result.id) },
  },
  onWrite: ({ records }) => records.map((record) => same<number>()(record.version)),
})

declare module '@portcullis/crud-resource' {
  interface Resources {
    cities: typeof cities
    trips: typeof trips
  }
}

const Trips = app.resource(trips)
const trip = await Trips.create({ title: 'Lyon', cityId: 1 })
same<StoredOf<typeof trips>>()(trip)
same<string>()(trip.createdAt)
same<string | null>()(trip.deletedAt)
same<number>()((await Trips.patch(trip.id, { title: 'Nice' })).version)
same<string>()((await app.resource(cities).get(1)).addedAt)

const included = await Trips.get(1, { include: 'city.country, city.trips' })
same<string | undefined>()(included.city?.name)
same<string | undefined>()(included.city?.trips[0]?.title)
same<unknown>()(included.city?.country?.name)
// @ts-expect-error: it was not included
trip.city
// @ts-expect-error: there may be none
included.city.name

const page = await Trips.find({
  where: { createdAt: { gt: new Date() }, or: [{ city: { some: { name: 'Lyon' } } }] },
  sort: '-createdAt,city.name',
  fields: ['title', 'place.lat'],
  include: ['city'],
  total: true,
})
same<number>()(page.meta.total)
same<number>()((await Trips.find({ page: 2 })).meta.pages)
same<number | undefined>()((await Trips.find()).meta.total)
for (const each of page.data) {
  same<string>()(`${each.id} ${each.title} ${each.city?.name}` as string)
  // @ts-expect-error: `fields` left it out
  each.cityId
}
for await (const each of Trips.each({ fields: 'title' })) {
  same<{ id: string | number; title: string }>()(each)
}
same<string | undefined>()((await Trips.findOne({ include: ['city'] }))?.city?.code)

// @ts-expect-error: a record needs its fields
await Trips.create({})
// @ts-expect-error: no such field
await Trips.create({ title: 'Lyon', cityId: 1, titel: '' })
// @ts-expect-error: the wrong type
await Trips.create({ title: 1, cityId: 1 })
// @ts-expect-error: no such field
await Trips.find({ sort: '-titel' })
// @ts-expect-error: no such field
await Trips.find({ sort: ['title', 'titel'] })
// @ts-expect-error: no such field
await Trips.find({ fields: 'title,titel' })
// @ts-expect-error: no such relation
await Trips.find({ include: ['nope'] })
// @ts-expect-error: no such field
await Trips.find({ where: { titel: 'Lyon' } })
// @ts-expect-error: a filter goes in `where`
await Trips.find({ title: 'Lyon' })
// @ts-expect-error: no such option
defineResource({ name: 'a', schema: z.object({}), timestamp: true })

const accounts = defineResource({
  name: 'accounts',
  schema: z.object({
    id: z.int(),
    ownerId: z.string().readonly(),
    email: z.email(),
    roles: z.array(z.string()).default([]),
    bornAt: z.date().nullable(),
  }),
  rows: () => ({ ownerId: 'ada' }),
  hooks: { before: { create: ({ data }) => same<string[]>()(data.roles) } },
})
const Accounts = app.resource(accounts)
same<string | null>()((await Accounts.create({ email: 'ada@example.com' })).bornAt)
// @ts-expect-error: it needs an email
await Accounts.create({ roles: [] })
// @ts-expect-error: it has no relations
await Accounts.get(1, { include: 'nope' })
// @ts-expect-error: it has no timestamps
await Accounts.find({ sort: 'createdAt' })

// As version 1.0 allowed, this one gets its relations, version and timestamps at `register`.
const Notes = app.resource(
  defineResource({ name: 'notes', schema: OldType.Object({ text: OldType.String() }) }),
)
const { data: notes } = await Notes.find({ sort: '-updatedAt,_id', include: ['author'] })
for (const note of notes) {
  same<string>()(note.text)
  same<unknown>()(note.author)
}
await Notes.get(1, { fields: 'text,version', include: 'author' })
// @ts-expect-error: no such field
await Notes.find({ sort: 'txet' })

await app.register(authStrategies, {
  users: { findByUsername: (email) => Accounts.findOne({ where: { email } }) },
})

declare const log: Collection
await Trips.transaction(async ({ native }) => {
  await native.selectFrom('audit').select('id').where('id', '=', 1).execute()
  await native.insertInto('audit').values({ note: 'made' }).execute()
  await log.insertOne({}, { session: native })
})
