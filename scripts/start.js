import { prepare, requireSupportedNode } from './lib/workspace.js'

requireSupportedNode()
await prepare('@portcullis/demo...')
// In this process, so that Ctrl+C and SIGTERM reach the server's graceful shutdown.
await import('../apps/demo/dist/server.js')
