import type { FastifyInstance, FastifyPluginCallback } from 'fastify'
import { blame, bootError } from './errors.js'
import { checkExports } from './modules.js'
import { addLoader, type ParameterLoaders } from './parameter-loaders.js'
import { declareRoutes } from './route-file.js'
import { hookNames } from './route-options.js'
import type { RouteTable } from './route-table.js'
import { strictView } from './services/view.js'
import { type Folder, type LoadedFile, routesUnder } from './tree.js'
import { isPlainObject, toList } from './values.js'

/** The scope file that loads each path parameter. */
type LoaderFiles = ReadonlyMap<string, string>

const allowed = ['default', 'access', 'params', 'errorHandler', ...hookNames]

function applyLoaders(
  scope: FastifyInstance,
  folder: Folder,
  { file, exports: { params = {} } }: LoadedFile,
  outer: LoaderFiles,
): LoaderFiles {
  if (!isPlainObject(params)) throw new Error('"params" must be an object of loader functions')
  const files = new Map(outer)
  for (const [name, load] of Object.entries(params)) {
    if (typeof load !== 'function') throw new Error(`the loader of "${name}" is not a function`)
    if (outer.has(name)) {
      throw bootError('INVALID_ROUTE_FILE', `${outer.get(name)} and ${file} both load "${name}"`)
    }
    if (!routesUnder(folder).some(({ parameters }) => parameters.includes(name))) {
      throw new Error(`no route in this folder has the parameter "${name}"`)
    }
    addLoader(scope, name, load as ParameterLoaders[string])
    files.set(name, file)
  }
  return files
}

async function applyExports(scope: FastifyInstance, { file, exports }: LoadedFile): Promise<void> {
  checkExports(exports, allowed)

  if ('access' in exports) {
    if (!scope.hasDecorator('access')) {
      throw new Error('it exports "access", so register rbac-bouncers before file-routes')
    }
    Reflect.get(scope, 'access').call(scope, exports.access)
  }
  if (exports.errorHandler) scope.setErrorHandler(exports.errorHandler as never)
  for (const name of hookNames) {
    for (const hook of toList(exports[name])) scope.addHook(name as 'onRequest', hook as never)
  }

  const plugin = exports.default as FastifyPluginCallback<object> | undefined
  if (plugin === undefined) return
  if (typeof plugin !== 'function') throw new Error('the default export must be a Fastify plugin')
  // Called rather than registered, since a registered plugin would get a scope of its own.
  await new Promise<void>((resolve, reject) => {
    const done = (error?: Error) => (error ? reject(error) : resolve())
    const result: unknown = plugin(scope, { services: strictView(scope.services, file) }, done)
    if (plugin.length < 3) Promise.resolve(result === scope || result).then(() => resolve(), reject)
  })
  await scope.after()
}

/** Makes a folder an encapsulated plugin: its scope file first, then its routes and folders. */
export function folderPlugin(folder: Folder, table: RouteTable, outer: LoaderFiles = new Map()) {
  return async function routeFolder(scope: FastifyInstance): Promise<void> {
    let loaders = outer
    if (folder.scope) {
      try {
        loaders = applyLoaders(scope, folder, folder.scope, outer)
        await applyExports(scope, folder.scope)
      } catch (error) {
        throw blame('INVALID_ROUTE_FILE', folder.scope.file, error)
      }
    }
    for (const route of folder.routes) declareRoutes(scope, route, table)
    for (const child of folder.folders) {
      scope.register(folderPlugin(child, table, loaders), { prefix: child.prefix })
    }
  }
}
