import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findProgram, findService } from '@portcullis/testing'
import { Context, type Scenario } from './context.js'
import { checkCheckout } from './harness/earlier.js'
import {
  busyShare,
  describeMachine,
  installedVersions,
  leaveServerCore,
} from './harness/machine.js'
import { type Options, readOptions, usage } from './options.js'
import { publish } from './report/publish.js'
import { scenarioSection, targetTable } from './report/tables.js'
import type { Results } from './results.js'
import { scenarios } from './scenarios/index.js'

const names = `Scenarios: ${scenarios.map(({ name }) => name).join(', ')}`

function choose(words: string[]): Scenario[] {
  const matches = (word: string, { name }: Scenario) =>
    scenarios.some((other) => other.name === word) ? name === word : name.startsWith(word)
  const unknown = words.find((word) => !scenarios.some((scenario) => matches(word, scenario)))
  if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}". ${names}`)
  return scenarios.filter((each) => words.length === 0 || words.some((word) => matches(word, each)))
}

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const cause = error.cause ? explain(error.cause) : ''
  return error.message.includes(cause) ? error.message : `${error.message}: ${cause}`
}

async function measure(options: Options): Promise<Results> {
  const chosen = choose(options.scenarios)
  if (!findProgram('wrk')) throw new Error('wrk is not on the PATH (apt or brew install wrk)')
  if (options.earlier) checkCheckout(options.earlier)
  const machine = describeMachine()
  const results: Results = { format: 1, machine, versions: installedVersions(), scenarios: {} }
  const file = join(options.output, 'results.json')
  const failures: string[] = []
  mkdirSync(options.output, { recursive: true })
  leaveServerCore()
  console.log(`${machine}\n`)

  const context = new Context(options)
  let interrupted = false
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true
      void context.close().finally(() => process.exit(130))
    })
  }
  for (const { name, needs, run } of chosen) {
    if (interrupted) break
    const started = Date.now()
    try {
      for (const { skip } of await Promise.all(needs.map(findService))) {
        if (skip) throw new Error(skip)
      }
      const busyBefore = await busyShare()
      const measured = { ...(await run(context)), date: new Date().toISOString(), busyBefore }
      results.scenarios[name] = measured
      Object.assign(results.versions, context.versions)
      writeFileSync(file, JSON.stringify(results))
      console.log(`${scenarioSection(name, measured)}\n`)
      console.log(`(${Math.round((Date.now() - started) / 1000)} s)\n`)
    } catch (error) {
      failures.push(name)
      if (!interrupted) console.error(`${name} was not measured: ${explain(error)}\n`)
    }
  }
  await context.close()
  if (failures.length < chosen.length)
    console.log(`Results, after ${(process.uptime() / 60).toFixed(1)} minutes: ${file}\n`)
  if (failures.length > 0) {
    console.error(`NOT MEASURED: ${failures.join(', ')}\n`)
    process.exitCode = 1
  }
  return results
}

function replay(file: string): Results {
  const results: Results = JSON.parse(readFileSync(file, 'utf8'))
  if (results?.format !== 1) throw new Error(`${file} does not hold benchmark results`)
  for (const [name, measured] of Object.entries(results.scenarios)) {
    console.log(`${scenarioSection(name, measured)}\n`)
  }
  return results
}

try {
  const options = readOptions(process.argv.slice(2))
  if (options.help) console.log(`${usage}\n\n${names}`)
  else {
    const results = options.from ? replay(options.from) : await measure(options)
    console.log(targetTable(results))
    if (options.publish) console.log(`\nUpdated ${publish(results).join(', ')}`)
  }
} catch (error) {
  console.error(explain(error))
  process.exitCode = 1
}
