import { postmanExport } from '@portcullis/postman-export'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

/** A collection that runs with `baseUrl`, `username=admin` and `password`, and its environment. */
export const postman = fastifyPlugin(async (app: FastifyInstance) => {
  await app.register(postmanExport, {
    name: 'Travel guide',
    description: 'Set `username` to admin and `password` to the demo password, then run it all.',
    baseUrl: `http://127.0.0.1:${app.settings.PORT || 3000}`,
    access: () => app.accessMatrix(),
    // The demo's accounts share one password. With admin's, a run makes three log-ins.
    accounts: {
      traveller: { username: 'alice', secretVariable: 'password' },
      editor: { username: 'editor', secretVariable: 'password' },
    },
    routes: { prefix: '/docs/postman', config: { access: 'public' } },
  })
})
