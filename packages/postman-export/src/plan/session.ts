import type { Settings } from '../options.js'
import type { Route } from '../routes/describe.js'
import { fixedNames, parametersOf } from '../routes/path.js'
import { type Field, fieldsOf } from '../schemas/schema.js'
import { isSecret } from '../schemas/secrets.js'
import { setupError } from '../support.js'

export type Session = Partial<Record<'login' | 'refresh' | 'logout', Route>>

export const refreshField = /^refresh_?token$/i

const signs: Record<keyof Session, (name: string, fields: Field[], route: Route) => boolean> = {
  login: (name, fields, { method, body }) =>
    method === 'POST' &&
    (body
      ? /^((log|sign)[-_]?in|tokens?|sessions?|auth(enticate)?)$/.test(name) &&
        fields.some((field) => isSecret(field.name, field.schema) && !refreshField.test(field.name))
      : /^(log|sign)[-_]?in$/.test(name)),
  refresh: (name, fields, { method }) =>
    method === 'POST' &&
    /refresh|renew|token/.test(name) &&
    fields.some((field) => refreshField.test(field.name)),
  logout: (name) => /^(log|sign)[-_]?out$/.test(name),
}

export function findSession(routes: Route[], { auth }: Settings): Session {
  const session: Session = {}
  for (const step of ['login', 'refresh', 'logout'] as const) {
    const marked = routes.filter((route) => route.config.step === step)
    if (marked.length > 1) {
      const keys = marked.map(({ key }) => key).join(' and ')
      throw setupError(`config.postman.step is '${step}' on both ${keys}`)
    }
    const guess = (route: Route) =>
      auth === 'bearer' &&
      route.config.step === undefined &&
      !Object.values(session).includes(route) &&
      parametersOf(route.segments).length === 0 &&
      signs[step](nameOf(route), fieldsOf(route.body?.schema), route)
    const route = marked[0] ?? routes.find(guess)
    // Without a log-in of its own, a run would spend or revoke a token that it was lent.
    if (route && (marked[0] || step === 'login' || session.login)) session[step] = route
  }
  return session
}

function nameOf(route: Route): string {
  return fixedNames(route.segments).at(-1)?.toLowerCase() ?? ''
}
