// Usage: npm run release [-- --dry-run]
import { readdirSync } from 'node:fs'
import { pnpm, prepare, requireSupportedNode, root, withoutBenchmarks } from './lib/workspace.js'

const flags = process.argv.slice(2)
// Without the `--`, npm keeps the flag for itself and passes it on in the environment.
const dryRun = flags.includes('--dry-run') || process.env.npm_config_dry_run === 'true'
const pending = readdirSync(`${root}/.changeset`).filter((name) => name.endsWith('.md'))

function refuse(message) {
  console.error(message)
  process.exit(1)
}

requireSupportedNode()
if (flags.some((flag) => flag !== '--dry-run')) refuse('The only flag is --dry-run.')
if (!dryRun && pending.length > 0) {
  refuse('Changesets are waiting. Run `npx changeset version`, commit the result, and try again.')
}

await prepare(...withoutBenchmarks)
if (dryRun) {
  await pnpm('exec', 'changeset', 'status', '--verbose')
  await pnpm(
    '--recursive',
    'publish',
    '--dry-run',
    '--no-git-checks',
    '--force',
    '--ignore-scripts',
  )
} else {
  await pnpm('exec', 'changeset', 'publish')
}
