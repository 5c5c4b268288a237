import { type CrudSettings, loopback, type Start } from '../contract.js'
import { resourceApp } from './resources.js'

export const start: Start<CrudSettings> = async (settings) => {
  const app = await resourceApp(settings)
  await app.listen(loopback)
  return app.server
}
