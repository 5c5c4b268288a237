// The process of one contender. It takes its orders from the harness, and ends with it.
import { executionAsyncResource } from 'node:async_hooks'
import { writeFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import type { AddressInfo } from 'node:net'
import type { Command, Start, Started, Usage } from './contract.js'

const inspector = new Session()

// When a full collection finds no tick object alive, V8 forgets their shape, and `nextTick` is
// several times slower from then on. That would strike contenders at random, so each keeps one.
process.nextTick(() => Object.assign(globalThis, { keptTick: executionAsyncResource() }))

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
        peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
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
