import { createHash } from 'node:crypto'
import type { PostmanCollection, PostmanEnvironment, PostmanFolder } from './format.js'
import { accessFolder } from './items/access.js'
import { type Context, declareCaller } from './items/context.js'
import { buildItem } from './items/item.js'
import { readMatrix, type Settings } from './options.js'
import { arrange, type Placed } from './plan/folders.js'
import { type Kind, type Plan, planSteps } from './plan/steps.js'
import type { DeclaredRoute } from './routes/collect.js'
import { describeRoutes } from './routes/describe.js'
import { Sampler } from './schemas/sample.js'
import { Variables } from './variables.js'

export interface Documents {
  collection: PostmanCollection
  environment: PostmanEnvironment
}

/** Checks the routes now, and returns the function that does the slower work. */
export function prepareExport(declared: DeclaredRoute[], settings: Settings): () => Documents {
  const plan = planSteps(describeRoutes(declared, settings, readMatrix(settings)), settings)
  return () => build(plan, settings)
}

function build(plan: Plan, settings: Settings): Documents {
  const { name, description } = settings
  const variables = new Variables()
  for (const [key, value] of Object.entries({ baseUrl: settings.baseUrl, ...settings.variables })) {
    if (typeof value === 'object') variables.secret(key)
    else variables.setting(key, `${value}`)
  }
  const hasAuth = plan.session.login || plan.steps.some(({ route }) => route.guarded)
  const caller = declareCaller({
    ...plan,
    settings,
    variables: hasAuth ? variables : new Variables(),
  })
  const context: Context = { ...plan, settings, variables, caller, sampler: new Sampler() }

  const session = (kind: Kind, folder: string): Placed[] =>
    plan.steps.filter((step) => step.kind === kind).map((step) => ({ step, folder: [folder] }))
  const opening = [...session('login', 'Log in'), ...session('refresh', 'Log in')]
  const main = nest([...opening, ...arrange(plan.steps, settings)], context)
  const access = accessFolder(context)
  const item = [
    ...main,
    ...(access ? [access] : []),
    ...nest(session('logout', 'Log out'), context),
  ]

  const schema = 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json'
  return {
    collection: {
      info: { _postman_id: idOf(`collection ${name}`), name, description, schema },
      auth: hasAuth ? caller.auth : { type: 'noauth' },
      item,
      variable: variables.forCollection(),
      protocolProfileBehavior: { followRedirects: false },
    },
    environment: {
      id: idOf(`environment ${name}`),
      name,
      values: variables.forEnvironment(),
      _postman_variable_scope: 'environment',
    },
  }
}

/** Only the last folder is ever reopened, so nesting cannot change the order. */
function nest(placed: Placed[], context: Context): PostmanFolder['item'] {
  const top: PostmanFolder['item'] = []
  for (const { step, folder } of placed) {
    let items = top
    for (const name of folder) {
      const last = items.at(-1)
      const open: PostmanFolder =
        last && 'item' in last && last.name === name ? last : { name, item: [] }
      if (open !== last) items.push(open)
      items = open.item
    }
    items.push(buildItem(step, context))
  }
  return top
}

/** A UUID made from the name, so that a second import offers to replace the first. */
function idOf(text: string): string {
  const hex = createHash('sha256').update(text).digest('hex')
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')
}
