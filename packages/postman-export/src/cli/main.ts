import { mkdir, readFile, rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { asFile } from '../support.js'
import { loadDocuments } from './load.js'

const usage = `Usage: portcullis-postman <module> [options]

Writes collection.json and environment.json for the Fastify app that the module exports.

  --out <folder>   Where the files go. Default: postman
  --check          Write nothing; exit with 1 if the files are missing or stale
  --export <name>  The export that is the app, or a function that returns it
  --plugin         The export is a plugin, as for fastify-cli
  --help`

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string', default: 'postman' },
      check: { type: 'boolean' },
      export: { type: 'string' },
      plugin: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (values.help) {
    console.log(usage)
    return 0
  }
  const [module] = positionals
  if (module === undefined || positionals.length > 1) throw new Error(`name one module\n\n${usage}`)

  let status = 0
  for (const [name, document] of Object.entries(await loadDocuments(module, values))) {
    const path = join(values.out, `${name}.json`)
    const text = asFile(document)
    if (!values.check) {
      await mkdir(values.out, { recursive: true })
      await writeFile(`${path}.partial`, text)
      await rename(`${path}.partial`, path)
      console.log(`Wrote ${path}`)
    } else if ((await current(path)) !== text) {
      console.error(`${path} is missing or stale; run the command without --check`)
      status = 1
    }
  }
  return status
}

/** In the export's own layout, so that a formatter or Git's line endings make nothing stale. */
async function current(path: string): Promise<string | undefined> {
  try {
    return asFile(JSON.parse(await readFile(path, 'utf8')))
  } catch {
    return undefined
  }
}

const status = await main().catch((error) => {
  console.error(`portcullis-postman: ${error instanceof Error ? error.message : error}`)
  return 2
})
// The app may have left a connection or a timer open.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)))
