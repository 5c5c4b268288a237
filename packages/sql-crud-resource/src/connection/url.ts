import { refusal } from './settings.js'

// No message here repeats a part of the URL that could be, or could have been meant as, a password.

const aboutSecurity = /ssl|tls|cert|crypt|secur|gss|krb|channelbinding|^require(auth|peer)$/

export function malformedUrl(): Error {
  return refusal('the url is malformed; percent-encode any / ? # @ or % in its user and password')
}

export function checkUrl(url: string): void {
  // An @ behind the host means that a password was cut in two, and its end taken for the host.
  const cut = /^[^/]*\/\/[^/?#]*(\/[^?#]*@[^?#]*[/:]|(\/[^?#]*)?#.*@)/.test(url)
  if (cut || !URL.canParse(url)) throw malformedUrl()
}

export interface SecurityParameter {
  /** As the URL spells it. */
  name: string
  /** In lower case with no `-` or `_`, since each tool has a spelling of its own. */
  key: string
  value: string
}

export function securityParameters(parameters: URLSearchParams): SecurityParameter[] {
  const found = new Map<string, SecurityParameter>()
  for (const [name, value] of parameters) {
    const key = name.toLowerCase().replace(/[-_]/g, '')
    if (!aboutSecurity.test(key) || value === '') continue
    if (name.includes('@')) throw malformedUrl()
    const earlier = found.get(key)
    if (earlier && earlier.value !== value) throw refusal(`the url sets ${name} twice`)
    found.set(key, { name, key, value })
  }
  return [...found.values()]
}

export function isOff(value: string): boolean {
  return /^(0|false|no|off|disabled?)$/i.test(value)
}

export function unsupported(name: string, advice: string): Error {
  return refusal(`the url's ${name} cannot be honoured as it is given; ${advice}`)
}
