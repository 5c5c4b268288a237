export type { FileRoutesOptions } from './options.js'
export type { LoadedParameters, ParameterLoaders } from './parameter-loaders.js'
export { type FileRoutes, fileRoutes, fileRoutes as default } from './plugin.js'
export type { RouteListing } from './route-table.js'
export {
  type FileRoute,
  type FileRouteDefaults,
  type Injected,
  withServices,
} from './route-types.js'
export { defineService, type ServiceDefinition, type Services } from './services/definition.js'
