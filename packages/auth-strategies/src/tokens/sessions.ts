import type { TokenPair } from '../auth.js'
import type { AuthUser } from '../caller.js'
import { type Context, clockMargin } from '../context.js'
import { refusal, unavailable } from '../errors.js'
import { digest, refreshTokenFormat, sameDigest } from '../secrets.js'
import { withoutHash } from '../users.js'
import type { Jwt } from './jwt.js'
import type { Claims } from './keyring.js'
import type { JwtSettings } from './options.js'

/** A family of refresh tokens, of which only the newest works. */
interface Session {
  v: 1
  userId: string
  claims: Claims
  authenticatedAt: number
  tokenHash: string
  previousHash?: string
  rotatedAt: number
  /** The newest token may never have reached the client, so the one before it still works. */
  unconfirmed?: true
}

export type Sessions = ReturnType<typeof createSessions>

const invalid = () => refusal('invalid', 'The refresh token is not valid, or has expired')
const spent = () => refusal('reused', 'The refresh token has already been used')

// All of a family's tokens share their head, and only its hash is stored or put in access tokens.
// So a spent token is recognised without being kept, and no outsider can make one up.
const sessionIdOf = (head: string) => digest(head).slice(0, 22)

export function createSessions(context: Context, jwt: Jwt, options: JwtSettings) {
  const { call, revocations } = context
  const { findById } = context.settings.users
  const { expiresIn, refreshExpiresIn } = options

  function pair(sessionId: string, session: Session, refreshToken: string): TokenPair {
    const { claims, authenticatedAt } = session
    return {
      accessToken: jwt.sign(claims, { sessionId, authenticatedAt, expiresIn }),
      refreshToken,
      expiresIn: Math.floor(expiresIn / 1000),
    }
  }

  const forget = (id: string) => call((store) => store.deleteSession(id))
  const revokeAccess = (id: string, atLeast = 0) =>
    revocations.add(
      `session:${id}`,
      Math.max(expiresIn + options.clockTolerance, atLeast) + clockMargin,
    )

  // In both ways of ending a session, what the caller holds goes last, so a 503 can be retried.
  async function endByRefreshToken(id: string): Promise<void> {
    await revokeAccess(id)
    await forget(id)
  }

  async function endByAccessToken(id: string, expiresAt: number): Promise<void> {
    await forget(id)
    await revokeAccess(id, expiresAt - Date.now())
  }

  async function start(user: AuthUser): Promise<TokenPair> {
    const refreshToken = refreshTokenFormat.create()
    const id = sessionIdOf(refreshTokenFormat.headOf(refreshToken) as string)
    const session: Session = {
      v: 1,
      userId: user.id,
      claims: jwt.claimsOf(user),
      authenticatedAt: await revocations.nextMoment(user.id),
      tokenHash: digest(refreshToken),
      rotatedAt: Date.now(),
    }
    const tokens = pair(id, session, refreshToken)
    const record = JSON.stringify(session)
    if (await call((store) => store.swapSession(id, undefined, record, refreshExpiresIn))) {
      return tokens
    }
    throw unavailable('The credential store')
  }

  async function find(token: string) {
    const head = refreshTokenFormat.headOf(token)
    if (head === undefined) return undefined
    const id = sessionIdOf(head)
    const record = await call((store) => store.getSession(id))
    return record ? { head, id, record, session: JSON.parse(record) as Session } : undefined
  }

  async function refresh(token: string): Promise<TokenPair> {
    const found = await find(token)
    if (!found) throw invalid()
    const { head, id, record, session } = found
    const hash = digest(token)
    const isRetry = session.unconfirmed && hash === session.previousHash
    if (!isRetry && !sameDigest(hash, session.tokenHash)) {
      const inGrace = options.reuseGrace > 0 && Date.now() - session.rotatedAt < options.reuseGrace
      if (!inGrace || hash !== session.previousHash) await endByRefreshToken(id)
      throw spent()
    }

    const revoked = await revocations.isRevokedInStore({
      subjects: [`session:${id}`],
      holder: `user:${session.userId}`,
      issuedAt: session.authenticatedAt,
    })
    const account = revoked ? undefined : await findById?.(session.userId)
    if (revoked || (findById && !account)) {
      await endByRefreshToken(id)
      throw refusal('revoked', 'The refresh token has been revoked')
    }

    const refreshToken = refreshTokenFormat.create(head)
    const next: Session = {
      ...session,
      claims: account ? jwt.claimsOf(withoutHash(account)) : session.claims,
      tokenHash: digest(refreshToken),
      previousHash: hash,
      rotatedAt: Date.now(),
      unconfirmed: undefined,
    }
    const tokens = pair(id, next, refreshToken)
    // The token was unspent when this call began, so the loser of a race ends nothing.
    if (!(await rotate(id, record, next))) throw spent()
    return tokens
  }

  /**
   * In two writes, because one that fails may still have been carried out, or be resent later.
   * After the first, both tokens work, so a client that got a 503 can try again. The second spends
   * the old token; whatever became of it, the new one works, so its failure is no 503.
   */
  async function rotate(id: string, record: string, next: Session): Promise<boolean> {
    const swap = (from: string, to: string) =>
      call((store) => store.swapSession(id, from, to, refreshExpiresIn))
    const offered = JSON.stringify({ ...next, unconfirmed: true })
    return (await swap(record, offered)) && swap(offered, JSON.stringify(next)).catch(() => true)
  }

  async function revoke(refreshToken: string): Promise<boolean> {
    const found = await find(refreshToken)
    if (found) await endByRefreshToken(found.id)
    return found !== undefined
  }

  return { start, refresh, revoke, endByAccessToken }
}
