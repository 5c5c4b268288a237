import type { FastifyInstance } from 'fastify'

export async function webConsole(app: FastifyInstance): Promise<void> {
  const config = { access: 'public', envelope: false } as const
  app.get('/docs/openapi.json', { config, schema: { hide: true } }, () => app.swagger())
}
