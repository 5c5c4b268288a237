const failure = (code: string, message: string) =>
  Object.assign(new Error(`response-cache: ${message}`), { code })

export const invalidOption = (message: string) => failure('INVALID_OPTION', message)

export const declaredTooEarly = (routes: string) =>
  failure(
    'ROUTE_BEFORE_PLUGIN',
    `config.cache was declared before the plugin loaded, on ${routes}; put await app.register(responseCache) above it`,
  )
