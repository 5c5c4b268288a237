import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { freePort, loopback } from '../network.js'
import { isExecutable, requireProgram } from '../programs.js'
import { ServerProcess, scratchFolder } from './process.js'

// Debian's program on the PATH is a wrapper that switches to the system's own user and data.
const unwrapped = '/usr/lib/rabbitmq/bin/rabbitmq-server'

/** `definitions` holds users, virtual hosts and policies, as RabbitMQ exports them. */
export async function startRabbitmq({
  definitions,
}: {
  definitions?: object
} = {}): Promise<ServerProcess> {
  const command = isExecutable(unwrapped) ? unwrapped : requireProgram('rabbitmq-server')
  const port = await freePort()
  const folder = await scratchFolder('rabbitmq')
  if (definitions) {
    const file = join(folder, 'definitions.json')
    await writeFile(file, JSON.stringify(definitions))
    await writeFile(join(folder, 'rabbitmq.conf'), `load_definitions = ${file}\n`)
  }
  const env = {
    ...process.env,
    HOME: folder,
    RABBITMQ_NODENAME: `portcullis${port}@localhost`,
    RABBITMQ_NODE_IP_ADDRESS: loopback,
    RABBITMQ_NODE_PORT: `${port}`,
    RABBITMQ_DIST_PORT: `${await freePort()}`,
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '-kernel inet_dist_use_interface {127,0,0,1}',
    ERL_EPMD_ADDRESS: loopback,
    RABBITMQ_CONF_ENV_FILE: join(folder, 'absent'),
    RABBITMQ_CONFIG_FILE: join(folder, definitions ? 'rabbitmq.conf' : 'absent'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: join(folder, 'logs'),
  }
  return new ServerProcess({
    command,
    arguments: [],
    port,
    folder,
    url: `amqp://guest:guest@${loopback}:${port}`,
    spawn: { env, cwd: folder },
  }).start()
}
