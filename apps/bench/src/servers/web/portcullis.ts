import { citySchema } from '../../city.js'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { type ById, cityFinder, scaledRoutes } from './shared.js'
import { guardedApp } from './suite.js'

function plan({ scale }: WebSettings) {
  if (!scale) return { routes: [{ prefix: '/cities', access: { roles: ['editor'] } }] }
  const scaled = scaledRoutes(scale)
  const roles: Record<string, { can: string[] }> = {}
  for (const { role, permission } of scaled) {
    roles[role] ??= { can: [] }
    roles[role].can.push(permission)
  }
  return {
    roles,
    routes: scaled.map(({ prefix, permission }) => ({ prefix, access: { permission } })),
  }
}

export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const { roles, routes } = plan(settings)
  const app = await guardedApp(settings, roles)
  for (const { prefix, access } of routes) {
    app.get<ById>(
      `${prefix}/:id`,
      { config: { access }, schema: { response: { 200: citySchema } } },
      async (request) => findCity(request.params.id),
    )
  }
  await app.listen(loopback)
  return app.server
}
