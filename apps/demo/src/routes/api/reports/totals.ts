import { defineOperation } from '@portcullis/operations'
import { Type } from '@sinclair/typebox'

// With no `http` it has no route: it counts everyone's trips, which is for other services to see.
export default defineOperation({
  name: 'reports.totals',
  input: Type.Object({}),
  output: Type.Object({ countries: Type.Integer(), cities: Type.Integer(), trips: Type.Integer() }),
  handler: (_input, { services }) => services.reports.totals(),
})
