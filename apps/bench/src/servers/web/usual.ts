import helmet from '@fastify/helmet'
import type { Start, WebSettings } from '../contract.js'
import { startWithPlugins } from './plugins.js'

export const start: Start<WebSettings> = (settings) =>
  startWithPlugins(settings, (app) => app.register(helmet))
