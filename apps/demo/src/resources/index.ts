import { changes } from '@portcullis/change-feed'
import { crudBatch, type WriteEvent } from '@portcullis/crud-resource'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { bookings } from './bookings.js'
import { cities } from './cities.js'
import { countries } from './countries.js'
import { tours } from './tours.js'
import { trips } from './trips.js'

/** Each resource is a scope of its own; only `app.resource()` is shared with the rest. */
export const resources = fastifyPlugin(async (app: FastifyInstance) => {
  const { serve, hasTransactions } = app.database
  const onQuery = app.observe.onQuery

  // The write's reply waits for this, so the next read is fresh on every instance.
  const refreshReports = ({ resource }: WriteEvent) => app.cache.invalidate({ tags: resource })

  // Only where there is no change feed, which does the same and loses none.
  function announceTrips({ operation, redactedRecords, request }: WriteEvent): void {
    if (operation !== 'create' || !app.settings.AMQP_URL) return
    for (const trip of redactedRecords) {
      // Not awaited: the trip is stored, and a broker that is away should not hold up its reply.
      app.messaging.publish('trip.created', trip, { requestId: request?.id }).catch((error) => {
        app.log.error({ err: error, trip: trip.id }, 'trip.created was not published')
      })
    }
  }

  await serve(app, { ...countries, onQuery, onWrite: refreshReports })
  const search = hasTransactions ? cities.search : undefined
  await serve(app, { ...cities, onQuery, onWrite: refreshReports, search })
  await serve(app, {
    ...trips,
    onQuery,
    onWrite: hasTransactions ? undefined : announceTrips,
    idempotency: hasTransactions,
    extensions: [...(trips.extensions ?? []), ...(hasTransactions ? [changes()] : [])],
  })
  await serve(app, { ...tours, onQuery })
  if (!hasTransactions) {
    app.log.warn(
      'This MongoDB is standalone and has no transactions, so search, the change feed, bookings, batches and Idempotency-Key are left out',
    )
    return
  }
  await serve(app, { ...bookings(app), onQuery })
  await app.register(crudBatch, { access: 'authenticated' })
})
