import { changeFeed, changes } from '@portcullis/change-feed'
import { openDatabase } from '@portcullis/server'
import Fastify from 'fastify'

/** A program that keeps a log of changes. Releases must run it as it stands. */
export async function openFeedService(t, url, handler) {
  const database = await openDatabase(url, { createMissing: true })
  const app = Fastify()
  t.teardown(() => app.close().finally(() => database.close()))
  await app.register(changeFeed, { retention: 'forever' })
  await database.serve(app, {
    name: 'notes',
    prefix: '/notes',
    schema: {
      type: 'object',
      properties: {
        id: { type: 'integer' },
        title: { type: 'string' },
        total: { type: 'string', format: 'int64' },
      },
    },
    extensions: [changes()],
  })
  app.changeFeed.consume('index', { resources: ['notes'], retry: { attempts: 1 } }, handler)
  return { app, database, address: await app.listen({ host: '127.0.0.1', port: 0 }) }
}
