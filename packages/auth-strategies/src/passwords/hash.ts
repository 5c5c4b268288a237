import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { checkInteger, checkObject } from '../checks.js'
import { invalidInput, invalidOption, misuse } from '../errors.js'

export interface ScryptCost {
  /** The base-2 logarithm of scrypt's N. */
  logN: number
  r: number
  p: number
}

const maxPasswordBytes = 1024
const maxMemory = 2 ** 28
const scryptShape =
  /^\$scrypt\$ln=(\d\d?),r=(\d\d?),p=(\d\d?)\$([A-Za-z0-9+/]{11,88})\$([A-Za-z0-9+/]{22,88})$/
const bcryptShape = /^\$2[aby]\$(0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}$/

// A stored hash must not be able to ask for unbounded memory or time.
function isAffordable({ logN, r, p }: ScryptCost): boolean {
  return Math.min(logN, r, p) >= 1 && logN < 16 * r && 128 * 2 ** logN * r <= maxMemory && p <= 16
}

export function resolveCost(given: Partial<ScryptCost> = {}, name = 'cost'): ScryptCost {
  checkObject(name, given, ['logN', 'r', 'p'])
  const cost = {
    logN: checkInteger(`${name}.logN`, given.logN ?? 15),
    r: checkInteger(`${name}.r`, given.r ?? 8),
    p: checkInteger(`${name}.p`, given.p ?? 3),
  }
  if (isAffordable(cost) && cost.r <= 99) return cost
  throw invalidOption(name, 'must be valid for scrypt, with at most 256 MiB, r of 99 and p of 16')
}

function parseScrypt(hash: string) {
  const [, logN, r, p, salt = '', key = ''] = scryptShape.exec(hash) ?? []
  const cost = { logN: Number(logN), r: Number(r), p: Number(p) }
  if (!isAffordable(cost)) return undefined
  return { cost, salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') }
}

function derive(password: string, salt: Buffer, length: number, { logN, r, p }: ScryptCost) {
  const options = { N: 2 ** logN, r, p, maxmem: 2 * maxMemory }
  return new Promise<Buffer>((resolve, reject) => {
    // Keyboards differ in how they encode the same accented letter.
    scrypt(password.normalize('NFKC'), salt, length, options, (error, key) =>
      error ? reject(error) : resolve(key),
    )
  })
}

export function isPassword(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && Buffer.byteLength(value) <= maxPasswordBytes
}

export function isKnownHash(hash: string): boolean {
  return bcryptShape.test(hash) || parseScrypt(hash) !== undefined
}

/** Gives `$scrypt$ln=15,r=8,p=3$<salt>$<hash>`. */
export async function hashPassword(password: string, cost?: Partial<ScryptCost>): Promise<string> {
  if (!isPassword(password)) {
    throw invalidInput('password', `must be text of 1 to ${maxPasswordBytes} bytes`)
  }
  const { logN, r, p } = resolveCost(cost)
  const salt = randomBytes(16)
  const key = await derive(password, salt, 32, { logN, r, p })
  const encode = (bytes: Buffer) => bytes.toString('base64').replaceAll('=', '')
  return `$scrypt$ln=${logN},r=${r},p=${p}$${encode(salt)}$${encode(key)}`
}

/** A native module, for apps that still have such hashes. A bundler would fail if it saw the name. */
function loadBcrypt(name = '@node-rs/bcrypt'): Promise<typeof import('@node-rs/bcrypt')> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name)
}

/** Takes a hash from `hashPassword` or from bcrypt, and throws on any other. */
export async function verifyPassword(password: string, hash: string): Promise<boolean> {
  if (!isKnownHash(hash)) {
    throw misuse('INVALID_PASSWORD_HASH', 'the stored hash is neither scrypt nor bcrypt')
  }
  if (!isPassword(password)) return false
  const stored = parseScrypt(hash)
  if (!stored) return (await loadBcrypt()).verify(password, hash)
  const key = await derive(password, stored.salt, stored.key.length, stored.cost)
  return timingSafeEqual(key, stored.key)
}

/** Whether the hash is anything but scrypt at this cost. */
export function needsRehash(hash: string, cost?: Partial<ScryptCost>): boolean {
  const stored = parseScrypt(hash)?.cost
  const { logN, r, p } = resolveCost(cost)
  return stored?.logN !== logN || stored.r !== r || stored.p !== p
}
