import { once } from 'node:events'
import { feathers, type HookContext } from '@feathersjs/feathers'
import { bodyParser, errorHandler, koa, rest } from '@feathersjs/koa'
import { MongoDBService } from '@feathersjs/mongodb'
import { Ajv, getValidator, hooks } from '@feathersjs/schema'
import { MongoClient } from 'mongodb'
import { newCitySchema } from '../../city.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'

function numericId(context: HookContext) {
  context.id = Number(context.id)
}

export const start: Start<CrudSettings> = async ({ url, table }) => {
  const db = (await MongoClient.connect(url)).db()
  const app = koa(feathers())
  app.use(errorHandler())
  app.use(bodyParser())
  app.configure(rest())
  // Pagination is off, because it would count the matches of every list.
  app.use('cities', new MongoDBService({ Model: db.collection(table), disableObjectify: true }))
  app.use('suggestions', new MongoDBService({ Model: db.collection('suggestions') }))
  app.service('cities').hooks({ before: { get: [numericId] } })
  const validator = getValidator({ $id: 'NewCity', ...newCitySchema }, new Ajv())
  app.service('suggestions').hooks({ around: { create: [hooks.validateData(validator)] } })

  const server = await app.listen(loopback.port, loopback.host)
  if (!server.listening) await once(server, 'listening')
  return server
}
