import swagger, { type SwaggerTransform } from '@fastify/swagger'
import { type ApiConsoleOptions, apiConsole } from '@portcullis/api-console'
import { openapiRecords } from '@portcullis/crud-resource'
import { type PostmanExportOptions, postmanExport } from '@portcullis/postman-export'
import { openapiSecurity } from '@portcullis/rbac-bouncers'
import { errorCodes, openapiTransform } from '@portcullis/unified-response'
import type { PortcullisOptions } from './options.js'
import { over, type Wiring } from './wiring.js'

export async function addOpenapi({ app, options, title, schemes }: Wiring): Promise<void> {
  const { openapi: given = {}, gate } = options
  if (!given) return
  const securitySchemes = { ...schemes, ...given.openapi?.components?.securitySchemes }
  const secure = openapiSecurity(() => app.accessMatrix(), Object.keys(securitySchemes))
  const describe = given.transform ?? openapiTransform
  const transform: SwaggerTransform = (route) => secure({ ...route, ...describe(route) })
  await app.register(swagger, {
    transformObject: openapiRecords,
    ...given,
    openapi: {
      openapi: '3.1.0',
      info: { title, version: '1.0.0' },
      ...given.openapi,
      components: { ...given.openapi?.components, securitySchemes },
    } as object,
    transform: gate === false ? describe : transform,
  })
}

const consolePrefix = ({ console: given }: PortcullisOptions) =>
  ((given ? given.prefix : undefined) ?? '/docs').replace(/\/$/, '')

/** Its files lie under the console, and are open to whoever may see that. */
function postmanRoutes(options: PortcullisOptions) {
  const { postman = {}, console: page } = options
  if (!postman || postman.routes === false) return false
  const given = postman.routes === true ? {} : postman.routes
  const access = (page ? page.config?.access : undefined) ?? 'public'
  return {
    prefix: given?.prefix ?? `${consolePrefix(options)}/postman`,
    config: { access, ...given?.config },
  }
}

export async function addPostman({ app, options, title }: Wiring): Promise<void> {
  const { postman = {}, gate } = options
  if (!postman) return
  const access = gate === false ? undefined : () => app.accessMatrix()
  const settings = over<PostmanExportOptions>({ name: title, access }, postman)
  await app.register(postmanExport, { ...settings, routes: postmanRoutes(options) })
}

export async function addConsole(wiring: Wiring): Promise<void> {
  const { app, options, title, operators, sessionPrefix } = wiring
  const { console: given = {} } = options
  if (!given) return
  const files = postmanRoutes(options)
  const config = operators && { access: operators }
  const at = (path: string) => `${app.prefix}${path}`
  const data = given.data ?? (options.database !== undefined && options.openapi !== false)
  const defaults: ApiConsoleOptions = {
    title,
    openapi: options.openapi === false ? undefined : () => app.swagger(),
    data,
    firstPage: data ? 'data' : undefined,
    errorCodes: options.envelope === false || options.openapi === false ? undefined : errorCodes,
    downloads:
      files && options.openapi !== false
        ? ['collection', 'environment'].map((name) => ({
            label: `Postman ${name}`,
            url: at(`${files.prefix.replace(/\/$/, '')}/${name}.json`),
          }))
        : undefined,
    login:
      sessionPrefix === undefined
        ? undefined
        : {
            url: at(`${sessionPrefix}/login`),
            refreshUrl: at(`${sessionPrefix}/refresh`),
            logoutUrl: at(`${sessionPrefix}/logout`),
          },
    access:
      options.gate !== false && (config || given.access)
        ? { matrix: () => app.accessMatrix(), config }
        : undefined,
    traffic:
      wiring.observe && (config || given.traffic)
        ? { report: () => app.metrics.traffic(), health: () => app.health.report(), config }
        : undefined,
  }
  const settings = over(defaults, given as ApiConsoleOptions)
  for (const key of ['login', 'access', 'traffic'] as const) {
    if (given[key]) Object.assign(settings, { [key]: over({ ...defaults[key] }, given[key]) })
  }
  await app.register(apiConsole, settings)
}
