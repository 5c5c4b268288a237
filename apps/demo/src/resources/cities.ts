import { defineResource } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import { Type } from '@sinclair/typebox'
import { CountryCode, isAdmin, Nullable } from './shared.js'

export const City = Type.Object({
  id: Type.Integer({
    description: 'The GeoNames id; generated for a new city',
    examples: [2988507],
  }),
  name: Type.String({ minLength: 1, maxLength: 200, examples: ['Ys'] }),
  country: CountryCode(),
  population: Type.Integer({ minimum: 0, examples: [1200] }),
  location: Type.Object({
    lat: Type.Number({ minimum: -90, maximum: 90, examples: [48.1] }),
    lon: Type.Number({ minimum: -180, maximum: 180, examples: [-4.4] }),
  }),
  featured: Type.Boolean({ default: false }),
  curatorNotes: Nullable(Type.String({ maxLength: 2000 }), { description: 'For admins only' }),
})

export const cities = defineResource({
  name: 'cities',
  prefix: '/api/cities',
  schema: City,
  access: { read: 'public', write: { permission: 'cities:write' }, delete: { roles: ['admin'] } },
  fields: { curatorNotes: { read: isAdmin, write: isAdmin } },
  relations: { countryInfo: { resource: 'countries', field: 'country' } },
  extensions: [importExport({ export: { access: 'authenticated' } })],
  relationQueries: true,
  search: ['name'],
  routes: { aggregate: true },
  indexes: [
    { fields: ['country', '-population'] },
    { fields: ['population'] },
    { fields: ['name'] },
  ],
})
