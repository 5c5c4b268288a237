import type { PostmanItem, Request } from '../format.js'
import { idFieldsOf } from '../plan/resources.js'
import { needsOf, type Step } from '../plan/steps.js'
import { assertSchema, assertStatus, successesOf } from '../scripts/assertions.js'
import { bodyEdits } from '../scripts/body-edits.js'
import * as captures from '../scripts/captures.js'
import { forgetRow, holdBack, needRow, needVariables, withSkip } from '../scripts/guards.js'
import { events } from '../scripts/source.js'
import { type BuiltBody, buildBody } from './body.js'
import type { Context } from './context.js'
import { savedResponses } from './responses.js'
import { borrowedId, buildHeaders, buildUrl, isGuessed } from './url.js'

export function buildRequest(step: Step, context: Context, built?: BuiltBody): Request {
  const header = buildHeaders(step, context)
  const typed = header.some(({ key }) => key === 'content-type')
  // Postman adds the type of a multipart body itself, with the boundary.
  if (built && !typed && built.body.mode !== 'formdata') {
    header.push({ key: 'content-type', value: built.mediaType })
  }
  return { method: step.route.method, header, url: buildUrl(step, context), body: built?.body }
}

/** `precondition` is script that runs before any other. */
export function buildItem(step: Step, context: Context, precondition: string[] = []): PostmanItem {
  const { route, kind, subject } = step
  const built = buildBody(step, context)
  const held = step.held ?? (route.config.run ? undefined : built?.problem)
  if (held) context.variables.setting('alsoRun', '')
  const notes = [
    route.description,
    route.rule?.policy && `Access: ${route.rule.policy}.`,
    held && `A run skips this request: ${held}. To send it, add \`${route.key}\` to \`alsoRun\`.`,
  ]
  const open = kind === 'login' || !(route.guarded || kind === 'logout')
  const request: Request = {
    ...buildRequest(step, context, built),
    description: notes.filter(Boolean).join('\n\n') || undefined,
    auth: open ? { type: 'noauth' } : undefined,
  }

  const before = [
    ...precondition,
    ...(kind === 'create' && subject ? forgetRow(subject) : []),
    ...(held ? holdBack(route.key, held) : []),
    ...(kind === 'login' ? captures.forgetTokens(context.caller) : []),
    ...needSecrets(request, context),
    ...needsOf(step).flatMap((resource) => needRow(resource, false)),
    ...bodyEdits(step, built, context),
  ]
  const statuses = successesOf(route)
  const mayBeAbsent = kind === 'read' && route.config.status === undefined && isGuessed(step)
  const after = [
    ...assertStatus(mayBeAbsent ? [...statuses, '404'] : statuses),
    ...assertSchema(route, statuses),
    ...capturesOf(step, context),
  ]
  const own = [route.config.tests ?? []].flat().flatMap((text) => text.split('\n'))
  return {
    name: route.name,
    request,
    response: savedResponses(route, request, context),
    event: events(withSkip(before), own.length > 0 ? [...after, '{', ...own, '}'] : after),
  }
}

/** A secret in the address or a header cannot be made up, so the request waits for it. */
function needSecrets({ url, header }: Request, { variables }: Context): string[] {
  const sent = [...url.variable, ...url.query, ...header].filter(({ disabled }) => !disabled)
  const names = variables
    .forEnvironment()
    .filter(
      ({ key, type }) => type === 'secret' && sent.some(({ value }) => value === `{{${key}}}`),
    )
    .map(({ key }) => key)
  return names.length > 0 ? needVariables(names) : []
}

function capturesOf(step: Step, context: Context): string[] {
  const { route, kind, subject } = step
  const { caller, steps, variables } = context
  if (kind === 'login' || kind === 'refresh') {
    variables.secret(caller.refreshToken)
    return captures.captureTokens(route, caller)
  }
  if (kind === 'logout') return captures.forgetTokens(caller)
  if (kind === 'create' && subject) return captures.captureId(route, subject)
  if (kind === 'delete' && subject) return captures.releaseId(subject)
  const readers = steps.filter((other) => other.route.shape.startsWith(route.shape))
  const loan = readers.map((other) => borrowedId(other, context)).find((it) => it?.list === step)
  if (!loan) return []
  const { parts, fields } = loan
  const names = parts.map(({ variable }) => variable)
  if (fields) return captures.captureListedKey(names, fields)
  return parts.flatMap((part) =>
    captures.captureListedId(part.variable, idFieldsOf(part.parameter)),
  )
}
