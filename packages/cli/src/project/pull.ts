import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import type { TableChoice } from '@portcullis/server'
import type { PullCommand } from '../command.js'
import { section } from '../serve/report.js'
import { oneLine } from '../terminal.js'
import { difference } from './difference.js'
import { survey } from './survey.js'
import { heading, tableFiles } from './table-files.js'

function readChoice(): TableChoice {
  const manifest = existsSync('package.json') && JSON.parse(readFileSync('package.json', 'utf8'))
  const choice = manifest?.portcullis
  if (typeof choice !== 'object' || choice === null) {
    throw new Error('run pull in the folder of a project that init --database has made')
  }
  const unknown = Object.keys(choice).find((key) => !['schema', 'only', 'except'].includes(key))
  if (unknown === undefined) return choice
  throw new Error(`portcullis.${unknown} in package.json is unknown; use schema, only or except`)
}

/** Git on Windows may have changed their line ends. */
function readSchemaFiles(): Map<string, string> {
  const entries = existsSync('src/schema') ? readdirSync('src/schema', { withFileTypes: true }) : []
  return new Map(
    entries
      .filter((entry) => entry.isFile() && entry.name.endsWith('.ts'))
      .map(({ name }) => [
        name,
        readFileSync(`src/schema/${name}`, 'utf8').replaceAll('\r\n', '\n'),
      ]),
  )
}

function write(path: string, text: string, flag: 'w' | 'wx'): void {
  mkdirSync(path.slice(0, path.lastIndexOf('/')), { recursive: true })
  writeFileSync(path, text, { flag })
}

/** Returns the exit code. */
export async function pull(
  { check }: PullCommand,
  environment: NodeJS.ProcessEnv,
): Promise<number> {
  const choice = readChoice()
  if (existsSync('.env')) process.loadEnvFile()
  const url = environment.DATABASE_URL
  if (!url) throw new Error('pull needs DATABASE_URL, in the environment or in .env')
  const { catalogue } = await survey(url, choice).catch(({ message }: Error) => {
    throw new Error(
      message.replace(/^--(only|except|schema)(?=:)/, 'portcullis.$1 in package.json'),
    )
  })
  const present = readSchemaFiles()
  const wanted = tableFiles(
    catalogue,
    new Set([...present.keys()].map((file) => file.slice(0, -3))),
  )
  const lines: string[] = []

  // First, since where case is ignored a new file may have the name of one that goes.
  for (const [file, text] of present) {
    if (!text.startsWith(heading) || wanted.some((each) => each.file === file)) continue
    lines.push(`src/schema/${file}: its table is gone`)
    if (check) continue
    rmSync(`src/schema/${file}`)
    if (existsSync(`src/resources/${file}`)) {
      lines.push(`  delete src/resources/${file}, then run npm run access`)
    }
  }
  for (const { file, schema, rules } of wanted) {
    const before = present.get(file)
    if (before === schema) continue
    if (before === undefined) lines.push(`src/schema/${file}: a new table`)
    else lines.push(`src/schema/${file}:`, ...difference(before, schema))
    if (check) continue
    // Only for a new table: a rule file that its owner has deleted stays away.
    if (before === undefined && !existsSync(`src/resources/${file}`)) {
      write(`src/resources/${file}`, rules, 'wx')
      lines.push(`  src/resources/${file} serves it to admin; run npm run access`)
    }
    write(`src/schema/${file}`, schema, 'w')
  }

  const differs = lines.length > 0
  const verdict = !differs ? 'matches' : check ? 'differs from' : 'now matches'
  lines.push(
    `src/schema ${verdict} ${catalogue.title}.${differs && check ? ' Run portcullis pull.' : ''}`,
  )
  console.log([...lines, ...section('Skipped:', catalogue.skipped)].map(oneLine).join('\n'))
  return differs && check ? 1 : 0
}
