import { execFile } from 'node:child_process'
import { chmod, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { loopback } from './network.js'
import { requireProgram } from './programs.js'
import { scratchFolder } from './servers/process.js'

/** Paths of PEM files. */
export interface Certificates {
  authority: string
  certificate: string
  key: string
  /** The certificate and its key in one file, as MongoDB wants them. */
  both: string
  remove(): Promise<void>
}

/** A new authority, and a certificate from it. Guard the test with `skipWithout('openssl')`. */
export async function makeCertificates(names = `IP:${loopback}`): Promise<Certificates> {
  const folder = await scratchFolder('certificates')
  const issue = (name: string, ...extra: string[]) =>
    promisify(execFile)(
      requireProgram('openssl'),
      [
        ...'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' '),
        ...['-subj', `/CN=${name}`, '-keyout', `${name}.key`, '-out', `${name}.pem`, ...extra],
      ],
      { cwd: folder },
    )
  await issue('authority')
  await issue(
    'server',
    ...['-CA', 'authority.pem', '-CAkey', 'authority.key'],
    ...['-addext', `subjectAltName=${names}`, '-addext', 'basicConstraints=CA:FALSE'],
  )
  const [certificate, key, both] = [
    join(folder, 'server.pem'),
    join(folder, 'server.key'),
    join(folder, 'both.pem'),
  ]
  await writeFile(both, `${await readFile(certificate)}${await readFile(key)}`)
  // For a server that runs as another user.
  await chmod(folder, 0o755)
  const remove = () => rm(folder, { recursive: true, force: true })
  return { authority: join(folder, 'authority.pem'), certificate, key, both, remove }
}
