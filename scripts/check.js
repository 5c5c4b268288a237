// Compiles the source, lints all code and tests, and compares the reports of public types.
import { pnpm, prepare, requireSupportedNode, withoutBenchmarks } from './lib/workspace.js'

requireSupportedNode()
await prepare(withoutBenchmarks)
await pnpm('run', 'lint')
await pnpm('run', 'api', '--check')
