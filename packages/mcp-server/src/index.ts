export type { McpServerOptions } from './options.js'
export { mcpServer, mcpServer as default } from './plugin.js'
