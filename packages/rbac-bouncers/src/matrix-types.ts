import type { Kind } from './access.js'

export interface MatrixCell {
  outcome: 'allowed' | 'refused' | 'bouncer'
  /** When refused. */
  status?: number
  reason: string
}

export interface MatrixRoute {
  method: string
  url: string
  kind: Kind
  policy: string
  anonymous: MatrixCell
  /** For a signed-in user who has that one role. */
  roles: Record<string, MatrixCell>
}

export interface AccessMatrix {
  roles: string[]
  routes: MatrixRoute[]
}
