import { readFileSync } from 'node:fs'
import type { SslOptions } from 'mysql2'
import { refusal } from './settings.js'
import { isOff, securityParameters, unsupported } from './url.js'

/** From the weakest to the strictest. */
const modes = ['disabled', 'preferred', 'required', 'verifyca', 'verifyidentity'] as const
type Mode = (typeof modes)[number]

/** What the URLs of libpq, Prisma, JDBC and Go call these modes. */
const otherNames: Record<string, Mode> = {
  'sslmode=prefer': 'preferred',
  'sslmode=require': 'required',
  'sslmode=verifyfull': 'verifyidentity',
  'ssl=true': 'verifyidentity',
  'sslaccept=strict': 'verifyidentity',
  'sslaccept=acceptinvalidcerts': 'preferred',
  'usessl=true': 'required',
  'requiressl=true': 'required',
  'verifyservercertificate=true': 'verifyca',
  'tls=true': 'verifyidentity',
  'tls=skipverify': 'required',
  'tls=preferred': 'preferred',
}
const files: Record<string, 'ca' | 'cert' | 'key' | undefined> = {
  sslca: 'ca',
  sslrootcert: 'ca',
  sslcert: 'cert',
  sslkey: 'key',
}
const advice =
  'use ssl-mode (DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY), ' +
  'ssl-ca, ssl-cert and ssl-key'

export interface MysqlTls {
  ssl?: SslOptions
  /** Plain text will do when the server has no TLS. */
  optional?: boolean
}

/** Takes the TLS settings out of `parameters`. mysql2 reads only `ssl`, and ignores the others. */
export function takeMysqlTls(parameters: URLSearchParams): MysqlTls {
  const ssl: SslOptions = {}
  const asked: Mode[] = []
  let forDriver = false
  let turnedOff = false
  for (const { name, key, value } of securityParameters(parameters)) {
    const word = value.toLowerCase().replace(/[-_]/g, '')
    const named = key === 'sslmode' ? modes.find((mode) => mode === word) : undefined
    const mode = named ?? otherNames[`${key}=${word}`]
    const file = files[key]
    if (file) ssl[file] = readPem(name, value)
    else if (isOff(value)) turnedOff ||= key === 'sslmode'
    else if (mode) asked.push(mode)
    else if (name === 'ssl' && /^(\{|Amazon RDS$)/.test(value)) {
      forDriver = true
      continue
    } else if (name === 'insecureAuth') continue
    else throw unsupported(name, advice)
    parameters.delete(name)
  }
  if (!ssl.cert !== !ssl.key) throw refusal('the url needs ssl-cert and ssl-key together')
  if (ssl.cert) asked.push('required')
  if (ssl.ca) asked.push('verifyca')

  const mode = modes.findLast((mode) => asked.includes(mode))
  if (!mode) return {}
  if (forDriver) {
    // The driver's own `ssl` always encrypts, so it meets a mode that asks for no more.
    if (mode.startsWith('verify') || ssl.cert) throw unsupported('ssl', advice)
    return {}
  }
  if (turnedOff) throw refusal('the url both turns TLS off and asks for it')
  return {
    ssl: {
      ...ssl,
      rejectUnauthorized: mode.startsWith('verify'),
      verifyIdentity: mode === 'verifyidentity',
    },
    optional: mode === 'preferred',
  }
}

function readPem(name: string, path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    throw refusal(`the file that the url's ${name} names cannot be read (${code})`)
  }
}
