import { defineResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'

export const Tour = Type.Object({
  id: Type.Integer(),
  code: Type.String({ minLength: 1, maxLength: 100, examples: ['LYON-BIKE'] }),
  title: Type.String({ minLength: 1, maxLength: 200, examples: ['Lyon by bicycle'] }),
  price: Type.String({
    format: 'decimal',
    'x-precision': 12,
    'x-scale': 2,
    minimum: 0,
    examples: ['39.90'],
  }),
  // The bound is what stops overselling: an increment past it is a 409.
  seats: Type.Integer({ minimum: 0, description: 'Seats that are still free', examples: [12] }),
})

export const tours = defineResource({
  name: 'tours',
  prefix: '/api/tours',
  schema: Tour,
  access: { read: 'public', write: { roles: ['editor'] }, delete: { roles: ['admin'] } },
  indexes: [{ fields: ['code'], unique: true }],
  upsert: true,
  softDelete: true,
  routes: { aggregate: true },
})
