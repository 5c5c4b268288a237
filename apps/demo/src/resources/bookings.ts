import { defineResource, type Transaction } from '@portcullis/crud-resource'
import { ConflictError } from '@portcullis/unified-response'
import { Type } from '@sinclair/typebox'
import type { FastifyInstance } from 'fastify'
import { tours } from './tours.js'

export const Booking = Type.Object({
  id: Type.String({ format: 'uuid' }),
  ownerId: Type.String({ maxLength: 100, readOnly: true }),
  tourId: Type.Integer(),
  people: Type.Integer({ minimum: 1, examples: [2] }),
})

/** A booking and its seats are stored together or not at all, however many callers want them. */
export function bookings(app: FastifyInstance) {
  const addSeats = (tourId: number, seats: number, transaction?: Transaction) =>
    app.resource(tours).increment(tourId, { seats }, { transaction })

  return defineResource({
    name: 'bookings',
    prefix: '/api/bookings',
    schema: Booking,
    access: 'authenticated',
    rows: (request) => ({ ownerId: request.user.id }),
    relations: { tour: { resource: 'tours', field: 'tourId', onDelete: 'restrict' } },
    indexes: [{ fields: ['ownerId'] }, { fields: ['tourId'] }],
    routes: { replace: false, patch: false },
    atomic: true,
    idempotency: true,
    hooks: {
      before: {
        create: ({ data, transaction }) =>
          addSeats(data.tourId, -data.people, transaction).catch(explain),
        delete: ({ previous, transaction }) =>
          previous && addSeats(previous.tourId, previous.people, transaction),
      },
    },
  })
}

/** A tour that is missing is left for the enforced relation to refuse. */
function explain(error: { statusCode?: number }): void {
  if (error.statusCode === 409) throw new ConflictError('The tour has too few seats left')
  if (error.statusCode !== 404) throw error
}
