import { join } from 'node:path'
import type { Context } from '../context.js'
import type { Sample, Throughput } from '../results.js'
import type { ServerSpec } from '../servers/contract.js'
import type { Call } from './client.js'
import { earlierTwin } from './earlier.js'
import { Load } from './load.js'
import { Server } from './server.js'

export interface Contender {
  name: string
  label: string
  server: ServerSpec
  calls: Call[]
  /** Throws on a wrong answer. Runs before the load, with `answered` at 0, and again after it. */
  check(server: Server, answered: number): Promise<void>
  /** Waits for work that outlasts a round's requests. The wait counts as part of the round. */
  settle?(): Promise<unknown>
}

export interface Race {
  name: string
  title: string
  baseline: string
  contenders: Contender[]
  /** The contender that `--earlier` runs a second time. Default: `'portcullis'`. */
  ours?: string
  /** Default: 64. */
  connections?: number
  /** Of each round, unless the command line says otherwise. */
  seconds: number
  /** Default: 3. */
  warmUpSeconds?: number
}

/** Checks and warms every contender, measures them in interleaved rounds, and checks again. */
export async function race(context: Context, plan: Race): Promise<Throughput> {
  const { options, folder } = context
  const { title, baseline, connections = 64, warmUpSeconds = 3 } = plan
  const seconds = options.duration ?? plan.seconds
  const names = plan.contenders.map(({ name }) => name)
  if (options.only?.every((name) => !names.includes(name))) {
    throw new Error(`--only names none of its contenders: ${names.join(', ')}`)
  }
  const chosen = plan.contenders.filter(
    ({ name }) => name === baseline || (options.only?.includes(name) ?? true),
  )
  const ours = chosen.find(({ name }) => name === (plan.ours ?? 'portcullis'))
  const twin = ours && options.earlier && earlierTwin(ours.server, options.earlier)
  // Next to each other, so that they meet the same machine.
  if (twin) chosen.splice(chosen.indexOf(ours), 0, { ...ours, ...twin })
  const servers = await Server.only(chosen.map((contender) => contender.server))
  const lanes = chosen.map((contender, index) => {
    const server = servers[index] as Server
    const load = new Load(server, folder, contender.calls, connections)
    const check = () =>
      contender.check(server, load.answered).catch((cause) => {
        throw new Error(`${contender.name} failed its check`, { cause })
      })
    return { ...contender, server, load, check, samples: [] as Sample[] }
  })

  for (const { check, load, settle } of lanes) {
    await check()
    await load.run(warmUpSeconds)
    await settle?.()
  }
  for (let round = 0; round < options.rounds; round++) {
    // Back and forth, so that a machine which drifts favours nobody.
    for (const { load, samples, settle } of round % 2 ? lanes.toReversed() : lanes) {
      const sample = await load.run(seconds)
      const ended = performance.now()
      await settle?.()
      if (settle) sample.rate *= seconds / (seconds + (performance.now() - ended) / 1000)
      samples.push(sample)
    }
  }
  for (const { name, server, load, check } of lanes) {
    const file = join(options.output, `${plan.name}.${name}.cpuprofile`)
    if (options.profile) await server.profile(file, () => load.run(2 * seconds))
    await check()
  }
  const contenders = lanes.map(({ name, label, samples }) => ({ name, label, samples }))
  return { kind: 'throughput', title, connections, seconds, baseline, contenders }
}
