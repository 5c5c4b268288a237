// Compiles the source, lints all code, checks the imports and compares the reports of public types.
import { pnpm, prepare, requireSupportedNode } from './lib/workspace.js'

requireSupportedNode()
await prepare('./packages/*', './apps/*')
await pnpm('run', 'lint')
await pnpm('run', 'imports')
await pnpm('run', 'api', '--check')
