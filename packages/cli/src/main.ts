import { readCommand, usage } from './command.js'
import { oneLine, withoutSecrets } from './terminal.js'

const words = process.argv.slice(2)
try {
  const command = readCommand(words, process.env)
  // Each is loaded late, so that a mistake in the command is answered at once.
  if (command.name === 'serve') await (await import('./serve/serve.js')).serve(command, process.env)
  else if (command.name === 'init') await (await import('./project/init.js')).init(command)
  else if (command.name === 'pull') {
    process.exitCode = await (await import('./project/pull.js')).pull(command, process.env)
  } else if (command.name === 'help') console.log(usage)
  else await (await import('./transfer/transfer.js')).transfer(command)
} catch (error) {
  const message = withoutSecrets((error as Error).message, [
    ...words,
    process.env.DATABASE_URL ?? '',
  ])
  console.error(`portcullis: ${oneLine(message)}`)
  process.exit(1)
}
