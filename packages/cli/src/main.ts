import { readCommand, usage } from './command.js'
import { oneLine, withoutSecrets } from './terminal.js'

const words = process.argv.slice(2)
try {
  const command = readCommand(words, process.env)
  if (command.name === 'help') console.log(usage)
  // Loaded late, so that a mistake in the command is answered at once.
  else await (await import('./serve/serve.js')).serve(command, process.env)
} catch (error) {
  const message = withoutSecrets((error as Error).message, [
    ...words,
    process.env.DATABASE_URL ?? '',
  ])
  console.error(`portcullis: ${oneLine(message)}`)
  process.exit(1)
}
