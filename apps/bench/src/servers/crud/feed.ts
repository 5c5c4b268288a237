import { changeFeed, changes } from '@portcullis/change-feed'
import { crudResource } from '@portcullis/crud-resource'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import Fastify from 'fastify'
import { citySchema, withId } from '../../city.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'
import { connect } from './resources.js'

/** `/suggestions`, with a log unless the table is `plain`. For `followed`, a gate and a row scope too. */
export const start: Start<CrudSettings> = async (settings) => {
  const { kind, table } = settings
  const { store } = await connect(settings)
  const app = Fastify()
  const isFollowed = table === 'followed'
  if (isFollowed) {
    await app.register(rbacBouncers, {
      authenticate: ({ headers }) => ({ id: String(headers['x-user']), roles: [] }),
    })
  }
  await app.register(changeFeed)
  await app.register(crudResource, {
    prefix: '/suggestions',
    store: store(table),
    schema: kind === 'mongo' ? withId({ type: 'string', format: 'objectid' }) : citySchema,
    indexes: [{ fields: ['country', '-population'] }],
    extensions: table === 'plain' ? [] : [changes()],
    ...(isFollowed && { access: 'authenticated', rows: () => ({ country: 'FR' }) }),
  })
  await app.listen(loopback)
  return app.server
}
