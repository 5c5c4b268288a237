import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

export const usage = `Usage: npm run bench -- [scenario…] [options]

A scenario is a name, or the start of names ("mongo"). With none, all run.

  --rounds <n>      Interleaved rounds (default: 5)
  --duration <s>    Whole seconds for each contender in a round (default: 1 or 2, by scenario)
  --only <a,b>      Only these contenders, and each scenario's baseline
  --node <path>     Node 22.19 or later, for all in the scenarios that have Platformatic
  --earlier <path>  Another checkout, whose Portcullis then takes part too
  --profile         After the rounds, save a CPU profile of each contender
  --output <folder> For results.json and the profiles (default: apps/bench/.data)
  --publish         Put the results in docs/performance.md, in place of those scenarios' last ones
  --from <file>     Measure nothing, and print or publish these results
  --help`

export type Options = ReturnType<typeof readOptions>

function whole(name: string, text: string | undefined, most: number): number | undefined {
  if (text === undefined) return undefined
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text)
  throw new Error(`--${name} must be a whole number from 1 to ${most}`)
}

export function readOptions(args: string[]) {
  const text = { type: 'string' } as const
  const flag = { type: 'boolean', default: false } as const
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rounds: text,
      duration: text,
      only: text,
      output: text,
      from: text,
      node: text,
      earlier: text,
      profile: flag,
      publish: flag,
      help: flag,
    },
  })
  if (values.publish && values.only) throw new Error('--publish needs all contenders; drop --only')
  return {
    ...values,
    scenarios: positionals,
    rounds: whole('rounds', values.rounds, 100) ?? 5,
    duration: whole('duration', values.duration, 60),
    node: values.node ?? process.execPath,
    earlier: values.earlier && resolve(values.earlier),
    only: values.only?.split(','),
    output: resolve(values.output ?? fileURLToPath(new URL('../.data', import.meta.url))),
  }
}
