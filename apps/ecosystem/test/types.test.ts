import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { typeCheck } from '@portcullis/testing'
import t from 'tap'

const folder = fileURLToPath(new URL('../src/', import.meta.url))
t.equal(await typeCheck(readdirSync(folder).map((name) => folder + name)), '')
