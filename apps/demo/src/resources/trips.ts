import { defineResource } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import { Type } from '@sinclair/typebox'
import { isAdmin, Nullable } from './shared.js'

const statuses = [Type.Literal('draft'), Type.Literal('planned'), Type.Literal('done')]

export const Trip = Type.Object({
  id: Type.String({ format: 'uuid' }),
  ownerId: Type.String({ maxLength: 100, readOnly: true }),
  title: Type.String({ minLength: 1, maxLength: 200, examples: ['A week in Lyon'] }),
  status: Type.Union(statuses, { default: 'draft' }),
  budget: Nullable(Type.Number(), { examples: [900] }),
  startsAt: Nullable(Type.String({ format: 'date-time' }), { examples: ['2027-05-01T09:00:00Z'] }),
  cityId: Nullable(Type.Integer(), { examples: [2996944] }),
  tags: Type.Array(Type.String({ maxLength: 100 }), {
    maxItems: 50,
    default: [],
    examples: [['food']],
  }),
})

export const trips = defineResource({
  name: 'trips',
  prefix: '/api/trips',
  schema: Trip,
  access: { read: { permission: 'trips:read' }, write: { permission: 'trips:write' } },
  rows: (request) => (isAdmin(request) ? {} : { ownerId: request.user.id }),
  relations: { city: { resource: 'cities', field: 'cityId' } },
  indexes: [{ fields: ['ownerId', 'title'], unique: true }],
  version: 'version',
  // The deployed NGINX weakens the tag of each reply that it compresses.
  acceptWeakEtags: true,
  timestamps: true,
  extensions: [importExport()],
  routes: { aggregate: true, patchMany: true, deleteMany: true },
  hooks: {
    before: {
      // An admin has no row scope to set it.
      create({ data, request }) {
        if (request) data.ownerId = request.user.id
      },
    },
  },
})
