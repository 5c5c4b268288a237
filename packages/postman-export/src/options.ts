import { isRecord } from '@portcullis/common/values'
import * as is from './checks.js'
import { setupError } from './support.js'

interface Cell {
  outcome: 'allowed' | 'refused' | 'bouncer'
  status?: number
}

export interface AccessRule {
  method: string
  url: string
  kind: 'public' | 'unchecked' | 'disabled' | 'guarded'
  policy?: string
  anonymous: Cell
  roles: Record<string, Cell>
}

export interface AccessMatrix {
  roles: string[]
  routes: AccessRule[]
}

export interface Account {
  /** The first value of the variable `<role>Username`. Default: empty. */
  username?: string
  /** The variable with the account's password or key. Default: `<role>Password`, or `<role>ApiKey`. */
  secretVariable?: string
}

export interface PostmanExportOptions {
  /** Of the collection and the environment. Default: `'API'`. */
  name?: string
  description?: string
  /** The first value of the variable `baseUrl`. Default: `'http://127.0.0.1:3000'`. */
  baseUrl?: string
  /** Default: `'prefix'`. */
  groupBy?: 'prefix' | 'tag'
  /** Who may call what. Default: each schema's `security`. */
  access?: () => AccessMatrix
  /** Whether a route that has no `security` and is not in the matrix is guarded. Default: false. */
  guardedByDefault?: boolean
  /** How requests carry credentials. Default: `'bearer'`. */
  auth?: 'bearer' | 'basic' | 'apiKey'
  /** Default: `'x-api-key'`. */
  apiKeyHeader?: string
  /** The role of the main account; what it may not call is held back. Default: it may call all. */
  role?: string
  /** An account for each role whose refusals are to be tested. Needs `access`. Default: none. */
  accounts?: Record<string, Account>
  /** More variables. A secret one has no value. Default: none. */
  variables?: Record<string, string | number | boolean | { secret: true }>
  /** Serves `collection.json` and `environment.json` under `prefix` (`'/postman'`). Default: false. */
  routes?: boolean | { prefix?: string; config?: Record<string, unknown> }
  /** For routes declared before the plugin loaded, which it cannot see. Default: `'fail'`. */
  earlierRoutes?: 'fail' | 'ignore'
}

const defaults = {
  name: 'API',
  baseUrl: 'http://127.0.0.1:3000',
  groupBy: 'prefix',
  guardedByDefault: false,
  auth: 'bearer',
  apiKeyHeader: 'x-api-key',
  accounts: {},
  variables: {},
  routes: false,
  earlierRoutes: 'fail',
} satisfies PostmanExportOptions

export type Settings = PostmanExportOptions &
  Required<Pick<PostmanExportOptions, keyof typeof defaults>>

function isBaseUrl(value: unknown): boolean {
  if (typeof value !== 'string' || !URL.canParse(value)) return false
  const { protocol, username, password, search, hash } = new URL(value)
  return /^https?:$/.test(protocol) && !(username || password || search || hash)
}

const secret = is.must(
  'text, a number, a boolean or { secret: true }; a secret takes no value',
  (value) => JSON.stringify(value) === '{"secret":true}',
)
const routes = is.shape({
  prefix: is.must('a path', (value) => typeof value === 'string' && value.startsWith('/')),
  config: is.record,
})

const checkOptions = is.shape({
  name: is.text,
  description: is.text,
  baseUrl: is.must('an http or https address with no credentials or query', isBaseUrl),
  groupBy: is.oneOf('prefix', 'tag'),
  access: is.must('a function', (value) => typeof value === 'function'),
  guardedByDefault: is.flag,
  auth: is.oneOf('bearer', 'basic', 'apiKey'),
  apiKeyHeader: is.name,
  role: is.text,
  accounts: is.mapOf(is.shape({ username: is.text, secretVariable: is.name })),
  variables: is.mapOf(
    (value, where) => (isRecord(value) ? secret : is.scalar)(value, where),
    is.name,
  ),
  routes: (value, where) => (isRecord(value) ? routes : is.flag)(value, where),
  earlierRoutes: is.oneOf('fail', 'ignore'),
  prefix: is.anything,
  logLevel: is.anything,
  logSerializers: is.anything,
})

export function resolveOptions(options: PostmanExportOptions): Settings {
  checkOptions(options, 'options')
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  const settings: Settings = { ...defaults, ...Object.fromEntries(given) }
  return { ...settings, baseUrl: settings.baseUrl.replace(/\/+$/, '') }
}

export function readMatrix({ access, accounts, role }: Settings): AccessMatrix | undefined {
  const matrix = access?.()
  if (access && !(Array.isArray(matrix?.routes) && Array.isArray(matrix?.roles))) {
    throw setupError('options.access must return { roles, routes }')
  }
  const named = Object.keys(accounts).map((name) => ['accounts', name])
  for (const [option, name = ''] of role ? [...named, ['role', role]] : named) {
    if (!matrix) throw setupError(`options.${option} needs options.access`)
    if (!matrix.roles.includes(name)) {
      throw setupError(`options.${option} names "${name}", which is no role of the access matrix`)
    }
  }
  return matrix
}
