import type { Client } from 'pg'
import { refusal } from './settings.js'
import { isOff, securityParameters, unsupported } from './url.js'

/** What pg acts on, in exactly these spellings. */
const readByDriver = /^(ssl(mode|rootcert|cert|key|negotiation)|uselibpqcompat)$/
/** What asks for nothing that pg does not do anyway. */
const alreadyMet = new Set([
  'gssencmode=prefer',
  'sslcertmode=allow',
  'sslsni=1',
  'sslminprotocolversion=tlsv1.2',
  'sslaccept=accept_invalid_certs',
])
const advice = 'use sslmode, sslrootcert, sslcert, sslkey and channel_binding'

export type ChannelBinding = 'prefer' | 'require' | undefined

/** Refuses the security settings that pg would ignore, and returns the one that is added here. */
export function checkPostgresTls(parameters: URLSearchParams): ChannelBinding {
  let channelBinding: ChannelBinding
  const mode = parameters.get('sslmode')
  const verifies =
    mode === 'verify-full' || (mode === 'require' && !parameters.has('uselibpqcompat'))
  for (const { name, key, value } of securityParameters(parameters)) {
    if (name === 'ssl') {
      // Any other text makes pg throw inside a socket's listener, which ends the process.
      if (!mode && !/^(true|1|0|no-verify)$/.test(value)) throw unsupported(name, advice)
      if (mode === 'disable' && !isOff(value)) {
        throw refusal('the url both turns TLS off and asks for it')
      }
    } else if (key === 'channelbinding' && (value === 'prefer' || value === 'require')) {
      channelBinding = value
    } else {
      const setting = `${key}=${value.toLowerCase()}`
      const met = alreadyMet.has(setting) || (setting === 'sslaccept=strict' && verifies)
      if (!met && !readByDriver.test(name) && !isOff(value)) throw unsupported(name, advice)
    }
  }
  return channelBinding
}

/** pg binds the channel when the server offers to. This ends every other log-in before it starts. */
export function requireChannelBinding(client: Client): void {
  const { connection } = client
  let bound = false
  const refuse = () => {
    connection.removeAllListeners('readyForQuery')
    connection.stream.destroy()
    const message = 'the url requires channel binding, which needs TLS, SCRAM and pg 8.14 or later'
    connection.emit('error', refusal(message))
  }
  connection.on('authenticationCleartextPassword', refuse)
  connection.on('authenticationMD5Password', refuse)
  connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
    const able = 'enableChannelBinding' in client && 'encrypted' in connection.stream
    if (!able || !mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse()
  })
  connection.on('authenticationSASLFinal', () => {
    bound = true
  })
  connection.on('authenticationOk', () => bound || refuse())
}
