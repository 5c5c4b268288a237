import type { Auth } from '../format.js'
import type { Account, Settings } from '../options.js'
import type { Plan } from '../plan/steps.js'
import type { Sampler } from '../schemas/sample.js'
import { variableName } from '../support.js'
import type { Variables } from '../variables.js'

/** Whom requests are sent as: the names of an account's variables. */
export interface Caller {
  username: string
  /** The password, the API key, or the token where there is no log-in. */
  secret: string
  accessToken: string
  refreshToken: string
  auth: Auth
}

export interface Context extends Plan {
  settings: Settings
  sampler: Sampler
  variables: Variables
  caller: Caller
}

export function declareCaller(
  { settings, session, variables }: Pick<Context, 'settings' | 'session' | 'variables'>,
  role = '',
  account: Account = {},
): Caller {
  const named = (name: string) => variableName(role, name)
  const hasPassword = settings.auth === 'basic' || session.login !== undefined
  const lent = settings.auth === 'apiKey' ? 'apiKey' : 'accessToken'
  const secret = account.secretVariable ?? named(hasPassword ? 'password' : lent)
  const username = named('username')
  const accessToken = session.login ? named('accessToken') : secret
  if (hasPassword) variables.setting(username, account.username ?? '')
  variables.secret(secret)
  variables.secret(accessToken)

  const pairs = (values: Record<string, string>) =>
    Object.entries(values).map(([key, value]) => ({ key, value }))
  const token = `{{${accessToken}}}`
  const schemes: Record<Settings['auth'], Auth> = {
    bearer: { type: 'bearer', bearer: pairs({ token }) },
    basic: {
      type: 'basic',
      basic: pairs({ username: `{{${username}}}`, password: `{{${secret}}}` }),
    },
    apiKey: {
      type: 'apikey',
      apikey: pairs({ key: settings.apiKeyHeader, value: token, in: 'header' }),
    },
  }
  const auth = schemes[settings.auth]
  return { username, secret, accessToken, refreshToken: named('refreshToken'), auth }
}
