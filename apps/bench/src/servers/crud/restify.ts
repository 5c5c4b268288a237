import { once } from 'node:events'
import express from 'express'
import { serve } from 'express-restify-mongoose'
import mongoose from 'mongoose'
import { type CrudSettings, loopback, type Start } from '../contract.js'

const fields = {
  name: { type: String, required: true, maxLength: 200 },
  country: { type: String, required: true, match: /^[A-Z]{2}$/ },
  population: { type: Number, required: true, min: 0 },
  location: { lat: { type: Number, required: true }, lon: { type: Number, required: true } },
}

// The library takes empty text here, though its types do not say so.
const atTheRoot = { prefix: '' as never, version: '' as never }

export const start: Start<CrudSettings> = async ({ url, table }) => {
  await mongoose.connect(url)
  const app = express().set('etag', false).use(express.json())
  const expose = (name: string, collection: string, definition: mongoose.SchemaDefinition) => {
    const schema = new mongoose.Schema(definition, { collection, versionKey: false })
    serve(app, mongoose.model<unknown>(name, schema), { ...atTheRoot, name, lean: true })
  }
  expose('cities', table, { _id: Number, ...fields })
  expose('suggestions', 'suggestions', fields)

  const server = app.listen(loopback.port, loopback.host)
  await once(server, 'listening')
  return server
}
