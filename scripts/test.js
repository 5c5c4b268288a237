// Usage: npm test [-- [--setup] <test files or tap flags>]
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { createInterface } from 'node:readline'
import { TapTally } from './lib/tap-tally.js'
import { prepare, requireSupportedNode, root, withoutBenchmarks } from './lib/workspace.js'

const words = process.argv.slice(2)
// Without the `--`, npm keeps the flag for itself and passes it on in the environment.
const setup = words.includes('--setup') || process.env.npm_config_setup === 'true'

requireSupportedNode()
if (setup) {
  const { status, error } = spawnSync('bash', ['scripts/setup.sh'], { cwd: root, stdio: 'inherit' })
  if (status !== 0) {
    const cause = error ? `: ${error.message}` : ''
    console.error(`The set-up failed${cause}. Without --setup, the tests that can run will.`)
    process.exit(status ?? 1)
  }
}
await prepare(...withoutBenchmarks)

const { provideServices } = await import('../packages/testing/dist/index.js')
const strict = process.env.CI === 'true'
const tally = new TapTally()
const services = await provideServices((line) => console.log(`# ${line}`))

// Many tests wait on a server, so there is work for one more file than there are cores.
const jobs = Math.min(availableParallelism() + 1, 6)
const runner = `${root}/node_modules/tap/dist/esm/run.mjs`
const tap = spawn(
  process.execPath,
  [
    runner,
    'run',
    '--reporter=tap',
    `--jobs=${jobs}`,
    ...words.filter((word) => word !== '--setup'),
  ],
  { cwd: root, env: { ...process.env, ...services.environment }, stdio: ['ignore', 'pipe', 2] },
)
// Passed on rather than obeyed, so that the servers started above are still stopped.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => tap.kill(signal))

const closed = once(tap, 'close')
for await (const line of createInterface({ input: tap.stdout })) {
  for (const shown of tally.read(line)) console.log(shown)
}
const [exitCode] = await closed
for (const shown of tally.flush()) console.log(shown)
await services.stop()

for (const { name, reason } of services.missing) console.log(`# no ${name}: ${reason}`)
const { line, green } = tally.verdict({ exitCode, strict })
console.log(line)
if (tally.skipped > 0) console.log(tally.skipLine({ strict, setup }))
process.exitCode = green ? 0 : 1
