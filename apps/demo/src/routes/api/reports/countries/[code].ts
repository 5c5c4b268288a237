import { defineOperation } from '@portcullis/operations'
import { Type } from '@sinclair/typebox'
import { City } from '../../../../resources/cities.js'
import { CountryCode } from '../../../../resources/shared.js'

export const GET = defineOperation({
  name: 'reports.country',
  summary: "A country's cities: how many, and the five largest",
  tags: ['reports'],
  input: Type.Object({ code: CountryCode() }),
  output: Type.Object({
    code: CountryCode(),
    cities: Type.Integer(),
    largest: Type.Array(Type.Pick(City, ['id', 'name', 'population'])),
  }),
  http: true,
  config: {
    access: 'authenticated',
    quota: 'reports',
    cache: { ttl: '5m', tags: ['cities', 'countries'], shared: true },
  },
  handler: ({ code }, { services }) => services.reports.country(code),
})
