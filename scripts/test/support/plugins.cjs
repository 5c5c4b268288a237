// Copied into the test's project. Usage: node plugins.cjs <import | require> <package folder>
const [how, folder] = process.argv.slice(2)
const load = async (name) => (how === 'require' ? require(name) : import(name))

const schema = { type: 'object', properties: { title: { type: 'string' } } }

/** The least that each plugin needs, where that is more than nothing. */
const optionsFor = {
  'amqp-messaging': () => ({
    url: process.env.AMQP_URL,
    namespace: process.env.AMQP_NAMESPACE,
    service: 'prices',
  }),
  'api-console': () => ({ openapi: () => ({ openapi: '3.1.0', paths: {} }) }),
  'auth-strategies': () => ({ jwt: { secret: crypto.randomUUID() } }),
  'crud-resource': (_app, { memoryStore }) => ({ prefix: '/notes', schema, store: memoryStore() }),
  'file-routes': () => ({ services: {} }),
  async 'mongo-crud-resource'(app) {
    const client = new (await load('mongodb')).MongoClient(process.env.MONGO_URL)
    app.addHook('onClose', () => client.close())
    return { prefix: '/notes', schema, collection: client.db().collection('alone') }
  },
  async 'sql-crud-resource'(app, { connectDatabase }) {
    const db = await connectDatabase('sqlite::memory:')
    app.addHook('onClose', () => db.destroy())
    return { prefix: '/notes', schema, db, table: 'notes', createMissing: true }
  },
}

/** An extension is no plugin: it boots inside a resource. */
async function extend(extension) {
  const { crudResource, memoryStore } = await load('@portcullis/crud-resource')
  const app = (await load('fastify')).fastify()
  const options = { prefix: '/notes', schema, store: memoryStore(), extensions: [extension] }
  await app.register(crudResource, options)
  const { statusCode } = await app.inject('/notes/export')
  await app.close()
  const { name, peerDependencies } = require(`@portcullis/${folder}/package.json`)
  return `${name} ${peerDependencies.fastify.replace('5.11.1', '5.11.0')} ${statusCode === 200}`
}

async function main() {
  const exported = await load(`@portcullis/${folder}`)
  if (folder === 'safe-client') return exported.retry(() => 'loaded')
  if (folder === 'import-export') return extend(exported.importExport())
  const app = (await load('fastify')).fastify()
  await app.register(exported.default, (await optionsFor[folder]?.(app, exported)) ?? {})
  await app.ready()
  const { name, fastify } = exported.default[Symbol.for('plugin-meta')]
  const registered = app.hasPlugin(name)
  await app.close()
  return `${name} ${fastify} ${registered}`
}

main().then(console.log)
