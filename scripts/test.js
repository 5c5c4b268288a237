// Usage: npm test [-- <test files or tap flags>]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { createInterface } from 'node:readline'
import { TapTally } from './lib/tap-tally.js'
import { prepare, requireSupportedNode, root, withoutBenchmarks } from './lib/workspace.js'

requireSupportedNode()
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
  [runner, 'run', '--reporter=tap', `--jobs=${jobs}`, ...process.argv.slice(2)],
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

if (tally.skipped > 0) {
  const banner = '!'.repeat(78)
  console.log(`\n${banner}\nSOME TESTS DID NOT RUN${strict ? ', which fails a CI run' : ''}:`)
  for (const [reason, count] of tally.skipReasons) console.log(`  ${count} skipped: ${reason}`)
  for (const { name, reason } of services.missing) console.log(`  ${name}: ${reason}`)
  console.log(`${banner}\n`)
}

const { line, green } = tally.verdict({ exitCode, strict })
console.log(line)
process.exitCode = green ? 0 : 1
