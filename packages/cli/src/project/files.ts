import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { matrixToMarkdown } from '@portcullis/rbac-bouncers'
import type { TableChoice } from '@portcullis/server'
import type { Catalogue } from '../catalogue.js'
import type { Needs } from './manifest.js'
import { cliFolder } from './packages.js'
import { starterMatrix } from './starter.js'
import { survey } from './survey.js'
import { defaultsFile, tableFiles } from './table-files.js'

export interface Project {
  /** By their paths in the project. */
  files: Map<string, string>
  needs: Needs
  catalogue?: Catalogue
}

function envFile(url: string): string {
  // Nothing can be escaped in such a file.
  const quote = ["'", '`'].find((each) => !url.includes(each))
  if (!quote || /\p{Cc}/u.test(url)) {
    throw new Error('the database URL cannot go in .env; percent-encode its quotes and line breaks')
  }
  return `DATABASE_URL=${quote}${url}${quote}\nADMIN_PASSWORD=${randomBytes(12).toString('hex')}\n`
}

function fromTemplates(template: string, name: string, url: string): Map<string, string> {
  const files = new Map([
    ['.env', envFile(url)],
    // Here, because npm leaves a file of this name out of a package.
    ['.gitignore', 'node_modules\n.env\n*.sqlite\n*.sqlite-*\n'],
    // The very file by which `serve` reads them.
    ['src/settings.ts', readFileSync(join(cliFolder, 'src/settings.ts'), 'utf8')],
  ])
  for (const folder of ['common', template].map((each) => join(cliFolder, 'templates', each))) {
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!statSync(join(folder, path)).isFile()) continue
      const text = readFileSync(join(folder, path), 'utf8').replaceAll('project-name', name)
      files.set(path.replaceAll(sep, '/'), text)
    }
  }
  return files
}

export async function starterProject(name: string): Promise<Project> {
  const files = fromTemplates('starter', name, 'sqlite:data.sqlite')
  files.set('ACCESS.md', matrixToMarkdown(await starterMatrix()))
  return { files, needs: { name, kind: 'sqlite', packages: [] } }
}

export async function projectFor(name: string, url: string, choice: TableChoice): Promise<Project> {
  const { catalogue, matrix, hasBatch } = await survey(url, choice)
  const { kind } = catalogue.database
  // A path is meant from where the user is now, and the project runs from its own folder.
  const lasting = kind === 'sqlite' ? `sqlite:${resolve(url.replace(/^sqlite:(\/\/)?/, ''))}` : url
  const files = fromTemplates('tables', name, lasting)
  const defaults = defaultsFile()
  files.set('src/defaults.ts', defaults.text)
  files.set('ACCESS.md', matrixToMarkdown(matrix))
  if (!hasBatch) {
    const app = files.get('src/app.ts') as string
    files.set('src/app.ts', app.replace(/^.*crudBatch.*\n/gm, ''))
  }
  for (const { file, schema, rules } of tableFiles(catalogue, new Set())) {
    files.set(`src/schema/${file}`, schema).set(`src/resources/${file}`, rules)
  }
  return { files, needs: { name, kind, packages: defaults.packages, choice }, catalogue }
}
