// Usage: npm run bench [-- <scenarios and options>]; --help lists them.
import { prepare, requireSupportedNode } from './lib/workspace.js'

requireSupportedNode()
await prepare('@portcullis/bench...')
await import('../apps/bench/dist/main.js')
