// Lints all code and tests, then compiles the source.
import { pnpm, prepare, requireSupportedNode, withoutBenchmarks } from './lib/workspace.js'

requireSupportedNode()
await prepare(withoutBenchmarks)
await pnpm('run', 'lint')
