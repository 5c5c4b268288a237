// Renamed, since inside the augmentation its own name is not found by every program.
import type { FastifyReply as Reply } from 'fastify'
import type { AccessMatrix } from './matrix-types.js'
import type { Bouncer } from './verdicts.js'

/** Merge `role` and `permission` unions into this, and a misspelt name no longer compiles. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in by declaration merging
export interface AccessNames {}

export type Role = AccessNames extends { role: infer Name extends string } ? Name : string

export type Permission = AccessNames extends { permission: infer Name extends string }
  ? Name
  : string

type Wildcards<Name> = Name extends `${infer Head}:${infer Rest}`
  ? `${Head}:${'*' | Wildcards<Rest>}`
  : never

export type Grant = Permission | Wildcards<Permission> | '*'

/** The caller. Merge your own fields into this. */
export interface User {
  id: string
  roles: string[]
}

export type RoleTable = {
  readonly [Name in Role]?: { can?: readonly Grant[]; inherits?: readonly Role[] }
}

/** Every part that is given must hold. */
export interface Requirements {
  /** Any of these, held directly or by inheritance. */
  roles?: readonly Role[]
  /** All of these. */
  permission?: Permission | readonly Permission[]
  /** None may deny, and at least one must say `AUTHORIZE`. */
  bouncers?: readonly Bouncer[]
}

// With every key optional, a misspelt policy in a route's config would compile.
type OneOrMore<Parts> = { [Key in keyof Parts]-?: Parts & Required<Pick<Parts, Key>> }[keyof Parts]

export type Access = 'public' | 'unchecked' | 'disabled' | 'authenticated' | OneOrMore<Requirements>

/** Changes that take effect at once, in this process. */
export interface AccessControl {
  /** Swaps the whole table. Throws, changing nothing, if the table would not have booted. */
  replaceRoles(roles: RoleTable): void
  /** Takes a permission, or all under a wildcard, from everyone. */
  stop(permission: Grant): void
  /** Undoes the `stop` of the same name. */
  resume(permission: Grant): void
  stopped(): string[]
}

// `user` is inherited rather than declared: a second declaration would clash with that of
// @fastify/jwt or of the app, whereas an inherited one gives way to it.
interface HasUser {
  user: User
}

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access
  }

  interface FastifyRequest extends HasUser {
    /** Whether the caller holds the permission now. */
    can(permission: Permission): boolean
  }

  interface FastifyInstance {
    /** Adds a policy to every route of this scope and of those inside it. */
    access(policy: Access): this
    /** Screens every route of this scope: the bouncer can deny or authenticate, not authorise. */
    bouncer(bouncer: Bouncer): this
    accessMatrix(): AccessMatrix
    /** The routes that this request's caller may call, or that a bouncer decides on. */
    accessibleRoutes(request: FastifyRequest): { method: string; url: string }[]
    /**
     * Rejects with the gate's own refusal unless this request's caller may also call that route.
     * `url` is as it was declared. Bouncers see that method, and `params`.
     */
    checkAccess(
      reply: Reply,
      route: { method: string; url: string; params?: object },
    ): Promise<void>
    /**
     * Runs the whole gate again for a request that stays open: its credentials, then its policy.
     * It updates `request.user`, or rejects with the gate's refusal.
     */
    recheckAccess(reply: Reply): Promise<void>
    accessControl: AccessControl
  }
}

declare module '@fastify/jwt' {
  interface FastifyJWT extends HasUser {}
}
