#!/usr/bin/env node
// Run in a package after `tsc`. Copies the modules of `common` that it uses to `dist/common`, and
// points its imports there, so that it installs with no dependency on this unpublished package.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'

const read = (file) => readFileSync(file, 'utf8')
const readOwn = (file) => read(new URL(file, import.meta.url))

/** Rewrites the imports of the package in the current folder. Gives the modules that they name. */
function redirectImports() {
  const used = new Set()
  for (const file of readdirSync('dist', { recursive: true })) {
    if (!/\.(js|d\.ts)$/.test(file)) continue
    const toRoot = '../'.repeat(file.split(sep).length - 1) || './'
    const before = read(join('dist', file))
    const after = before.replace(/(?<=['"])@portcullis\/common\/([\w-]+)(?=['"])/g, (_, name) => {
      used.add(name)
      return `${toRoot}common/${name}.js`
    })
    if (after !== before) writeFileSync(join('dist', file), after)
  }
  return used
}

/** Copies one module. Gives what it imports. */
function copy(name) {
  mkdirSync('dist/common', { recursive: true })
  const map = JSON.parse(readOwn(`dist/${name}.js.map`))
  // From the copy's place, so that stack traces and coverage still name the one source.
  map.sources = [`../../../common/src/${name}.ts`]
  writeFileSync(`dist/common/${name}.js.map`, JSON.stringify(map))
  return [`${name}.js`, `${name}.d.ts`].flatMap((file) => {
    const text = readOwn(`dist/${file}`)
    writeFileSync(`dist/common/${file}`, text)
    return [...text.matchAll(/(?:\bfrom |\bimport[ (])['"]([^'"]+)['"]/g)].map((found) => found[1])
  })
}

const modules = redirectImports()
const imported = new Set()
for (const name of modules) {
  for (const specifier of copy(name)) {
    if (specifier.startsWith('./')) modules.add(specifier.slice(2, -'.js'.length))
    else imported.add(specifier)
  }
}

const { name, dependencies = {} } = JSON.parse(read('package.json'))
for (const [library, range] of Object.entries(JSON.parse(readOwn('package.json')).dependencies)) {
  if (!imported.has(library) || dependencies[library]) continue
  console.error(`Add "${library}": "${range}" to the dependencies of ${name}: common imports it.`)
  process.exitCode = 1
}
