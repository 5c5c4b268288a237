import { userInfo } from 'node:os'
import { freePort, loopback } from '../network.js'
import { requireProgram } from '../programs.js'
import { ServerProcess } from './process.js'

export async function startMemcached(): Promise<ServerProcess> {
  const command = requireProgram('memcached')
  const port = await freePort()
  return new ServerProcess({
    command,
    arguments: ['-l', loopback, '-p', `${port}`, '-u', userInfo().username],
    port,
    url: `memcached://${loopback}:${port}`,
  }).start()
}
