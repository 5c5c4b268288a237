import type { Start, WebSettings } from '../contract.js'
import { startWithPlugins } from './plugins.js'
import { setSecurityHeaders } from './shared.js'

export const start: Start<WebSettings> = (settings) =>
  startWithPlugins(settings, (app) => app.addHook('onRequest', setSecurityHeaders))
