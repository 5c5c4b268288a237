export { allOf, anyOf, paramIsCaller, requireHeaders } from './bouncers.js'
export { expandRoles } from './expand-roles.js'
export { matrixToMarkdown } from './markdown.js'
export type { AccessMatrix, MatrixCell, MatrixRoute } from './matrix-types.js'
export { openapiSecurity } from './openapi.js'
export type { DecisionEvent, RbacBouncersOptions } from './options.js'
export { rbacBouncers, rbacBouncers as default } from './plugin.js'
export type {
  Access,
  AccessControl,
  AccessNames,
  Permission,
  Role,
  RoleTable,
  User,
} from './types.js'
export type { Bouncer, Denial, DenialPayload, Verdict } from './verdicts.js'
export { AUTHENTICATE, AUTHORIZE, DENY, denyWith } from './verdicts.js'
