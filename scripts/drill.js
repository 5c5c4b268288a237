// The full fault drill. Needs nginx and redis-server on the PATH.
import { pnpm, prepare, requireSupportedNode, withoutBenchmarks } from './lib/workspace.js'

requireSupportedNode()
await prepare(...withoutBenchmarks)
const { fetchMongod, requireProgram } = await import('../packages/testing/dist/index.js')
// The tests would skip themselves, and a drill that did not run must not pass.
for (const program of ['nginx', 'redis-server']) requireProgram(program)
await fetchMongod()

process.env.DRILL = 'full'
await pnpm(
  'exec',
  'tap',
  'run',
  '--reporter=tap',
  '--jobs=1',
  'apps/demo/test/drill/cluster.test.ts',
  'apps/demo/test/drill/failover.test.ts',
  'apps/demo/test/drill/sqlite.test.ts',
  'apps/demo/test/drill/outbox.test.ts',
)
