import { defineResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'

export const notes = defineResource({
  name: 'notes',
  prefix: '/api/notes',
  schema: Type.Object({
    id: Type.Integer(),
    ownerId: Type.String({ maxLength: 36, readOnly: true }),
    title: Type.String({ minLength: 1, maxLength: 200, examples: ['Buy milk'] }),
    done: Type.Boolean({ default: false }),
  }),
  access: { roles: ['member'] },
  // Added to every read and write. It also sets the owner of a new note.
  rows: (request) => ({ ownerId: request.user.id }),
  indexes: [{ fields: ['ownerId'] }],
  timestamps: true,
})
