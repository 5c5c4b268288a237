export type { PostmanCollection, PostmanEnvironment, PostmanFolder, PostmanItem } from './format.js'
export type { PostmanExportOptions } from './options.js'
export { type Postman, postmanExport, postmanExport as default } from './plugin.js'
export type { PostmanRouteConfig } from './routes/config.js'
