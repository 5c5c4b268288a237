import * as is from '../checks.js'

type Scalar = string | number | boolean

/** Values given here may hold `{{variables}}`. */
export interface PostmanRouteConfig {
  /** Default: the schema's `summary`, else its `operationId`, else the method and URL. */
  name?: string
  /** A list nests. Default: from the URL, or the first tag. */
  folder?: string | string[]
  /** Default: sampled from the schema. */
  body?: unknown
  params?: Record<string, Scalar>
  /** These are switched on. */
  query?: Record<string, Scalar | Scalar[]>
  headers?: Record<string, Scalar>
  /** Script that runs after the generated tests. */
  tests?: string | string[]
  /** The statuses that pass. Default: the successes that the schema declares, else any below 400. */
  status?: number | number[]
  /** Whether a run sends it. Default: yes, unless it could change rows that the run did not make. */
  run?: boolean
  /** The part that a request plays in a run. Default: told from its URL and schema. */
  step?: 'login' | 'refresh' | 'logout' | 'create' | 'other'
  /** Where the reply has the new id or the token, as a dotted path. Default: the usual places. */
  replyField?: string
  /** `false` leaves the route out of the Access folder. Default: true. */
  access?: boolean
}

export const checkRouteConfig = is.shape({
  name: is.text,
  folder: is.oneOrMany(is.text),
  body: is.must('a JSON value', (value) => {
    try {
      return JSON.stringify(value) !== undefined
    } catch {
      return false
    }
  }),
  params: is.mapOf(is.scalar),
  query: is.mapOf(is.oneOrMany(is.scalar)),
  headers: is.mapOf(is.scalar),
  tests: is.oneOrMany(is.must('text', (value) => typeof value === 'string')),
  status: is.oneOrMany(
    is.must(
      'an HTTP status',
      (value) => typeof value === 'number' && /^[1-5]\d\d$/.test(`${value}`),
    ),
  ),
  run: is.flag,
  step: is.oneOf('login', 'refresh', 'logout', 'create', 'other'),
  replyField: is.text,
  access: is.flag,
})
