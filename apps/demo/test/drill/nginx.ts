import { chmod, mkdtemp, readFile, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findProgram, freePort, ServerProcess } from '@portcullis/testing'

/** NGINX with the deployed configuration. Only the addresses change, to loopback ones. */
export async function startNginx(t, instances) {
  const port = await freePort()
  const deployed = await readFile(new URL('../../deploy/nginx.conf', import.meta.url), 'utf8')
  const configuration = deployed
    .replace(/listen \d+/, `listen 127.0.0.1:${port}`)
    .replace(/app(\d):3000/g, (_, number) => `127.0.0.1:${instances[number - 1].port}`)

  const folder = await mkdtemp(join(tmpdir(), 'portcullis-nginx-'))
  // Under root, the workers run as another user.
  await chmod(folder, 0o755)
  await writeFile(join(folder, 'nginx.conf'), configuration)
  const nginx = new ServerProcess({
    command: findProgram('nginx'),
    arguments: ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', 'daemon off;'],
    port,
    folder,
    url: `http://127.0.0.1:${port}`,
  })
  t.teardown(() => nginx.stop())
  return nginx.start()
}
