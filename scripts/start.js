// Usage: npm start, for the demo; npm start -- <database-url> [flags], to serve that database;
// npm start -- init <folder> [flags], for a project of one's own.
import { prepare, prepareQuietly, requireSupportedNode } from './lib/workspace.js'

requireSupportedNode()
// Both run in this process, so that Ctrl+C and SIGTERM reach the server's graceful shutdown.
if (process.argv.length > 2) {
  await prepareQuietly('@portcullis/cli...')
  // npm has moved to the repository's root, but a path is meant from where the user is.
  process.chdir(process.env.INIT_CWD ?? '.')
  if (!['serve', 'init', 'pull', 'import', 'export'].includes(process.argv[2]))
    process.argv.splice(2, 0, 'serve')
  await import('../packages/cli/bin/portcullis.js')
} else {
  await prepare('@portcullis/demo...')
  await import('../apps/demo/dist/server.js')
}
