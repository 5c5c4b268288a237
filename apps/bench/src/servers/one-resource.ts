// The smallest app with a resource, whose start that of `portcullis serve` is compared with.
import { connectDatabase, sqlCrudResource } from '@portcullis/sql-crud-resource'
import Fastify from 'fastify'
import { loopback } from './contract.js'

const app = Fastify()
await app.register(sqlCrudResource, {
  prefix: '/items',
  db: await connectDatabase(process.argv[2] as string),
  table: 'table_1',
  schema: { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } } },
  id: { field: 'id', from: 'client' },
})
console.log(await app.listen(loopback))
