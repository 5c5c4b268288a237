// Usage: npm start, for the demo; npm start -- <database-url> [flags], to serve that database.
import { prepare, prepareQuietly, requireSupportedNode } from './lib/workspace.js'

requireSupportedNode()
// Both run in this process, so that Ctrl+C and SIGTERM reach the server's graceful shutdown.
if (process.argv.length > 2) {
  await prepareQuietly('@portcullis/cli...')
  // npm has moved to the repository's root, but a SQLite path is meant from where the user is.
  process.chdir(process.env.INIT_CWD ?? '.')
  if (process.argv[2] !== 'serve') process.argv.splice(2, 0, 'serve')
  await import('../packages/cli/bin/portcullis.js')
} else {
  await prepare('@portcullis/demo...')
  await import('../apps/demo/dist/server.js')
}
