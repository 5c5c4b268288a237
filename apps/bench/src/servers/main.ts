// The process of one contender. It takes its orders from the harness, and ends with it.
import { writeFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import type { AddressInfo } from 'node:net'
import type { Command, Start, Started, Usage } from './contract.js'

const inspector = new Session()

async function obey(command: Command): Promise<Started | Usage | true> {
  switch (command.do) {
    case 'start': {
      const { start }: { start: Start<unknown> } = await import(`./${command.spec.app}.js`)
      const began = performance.now()
      const server = await start(command.spec.settings)
      return { port: (server.address() as AddressInfo).port, bootMs: performance.now() - began }
    }
    case 'usage': {
      if (command.collect) globalThis.gc?.()
      const { user, system } = process.cpuUsage()
      const { rss, heapUsed, external } = process.memoryUsage()
      return {
        cpuMicroseconds: user + system,
        residentMb: rss / 1e6,
        heapMb: (heapUsed + external) / 1e6,
      }
    }
    case 'profile':
      inspector.connect()
      await inspector.post('Profiler.enable')
      await inspector.post('Profiler.start')
      return true
    case 'save':
      writeFileSync(command.file, JSON.stringify((await inspector.post('Profiler.stop')).profile))
      inspector.disconnect()
      return true
  }
}

process.on('message', async (command: Command) => process.send?.(await obey(command)))
process.on('disconnect', () => process.exit())
