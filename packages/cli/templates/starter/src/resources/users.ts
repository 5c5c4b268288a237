import { defineResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'

/** It has no routes: only the code in ../accounts.ts reads and writes it. */
export const users = defineResource({
  name: 'users',
  schema: Type.Object({
    id: Type.String({ format: 'uuid' }),
    email: Type.String({ maxLength: 254 }),
    passwordHash: Type.String({ maxLength: 255 }),
  }),
  indexes: [{ fields: ['email'], unique: true }],
  timestamps: true,
  routes: false,
})
