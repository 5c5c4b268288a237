import { defineResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'
import { CountryCode } from './shared.js'

export const Country = Type.Object({
  // ZZ is set aside for private use, so the example collides with no country.
  code: CountryCode('ZZ'),
  name: Type.String({ minLength: 1, maxLength: 100, examples: ['Atlantis'] }),
  continent: Type.String({ minLength: 1, maxLength: 20, examples: ['EU'] }),
  capital: Type.String({ maxLength: 100, default: '', examples: ['Poseidonia'] }),
  currencies: Type.Array(Type.String({ minLength: 3, maxLength: 3 }), {
    maxItems: 20,
    default: [],
    examples: [['EUR']],
  }),
})

export const countries = defineResource({
  name: 'countries',
  prefix: '/api/countries',
  schema: Country,
  id: 'code',
  access: {
    read: 'public',
    write: { permission: 'countries:write' },
    delete: { roles: ['admin'] },
  },
  relations: { cities: { resource: 'cities', foreignField: 'country' } },
  relationQueries: true,
})
