import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { platformaticFolder } from '../servers/contract.js'

const name = '@platformatic/sql-openapi'

function read(path: string) {
  const file = new URL(path, platformaticFolder)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
}

export function nodeVersion(program: string): string {
  return execFileSync(program, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()
}

/** Installs it apart from the workspace if it is not there yet, and gives its version. */
export function providePlatformatic(node: string): Record<string, string> {
  const [major = 0, minor = 0] = nodeVersion(node).split('.').map(Number)
  if (major < 22 || (major === 22 && minor < 19)) {
    throw new Error('Platformatic needs Node 22.19: pass --node <path>, or --only portcullis')
  }
  const version: string = read('package.json').dependencies[name]
  if (read(`node_modules/${name}/package.json`)?.version !== version) {
    const flags = ['--no-package-lock', '--ignore-scripts', '--no-audit', '--loglevel=error']
    execFileSync('npm', ['install', ...flags], { cwd: platformaticFolder, stdio: 'inherit' })
  }
  return { [name]: version }
}
