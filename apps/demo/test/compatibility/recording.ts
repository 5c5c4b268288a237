import { mkdirSync, writeFileSync } from 'node:fs'

/** Saves files in the set of fixtures that FIXTURES names. */
export function saverFor(subfolder = '') {
  if (!process.env.FIXTURES) throw new Error('Name the set in FIXTURES')
  const folder = new URL(`./fixtures/${process.env.FIXTURES}/${subfolder}`, import.meta.url)
  mkdirSync(folder, { recursive: true })
  return (name, content) => {
    const text = typeof content === 'string' ? content : JSON.stringify(content)
    // A released fixture must never change, so no file is overwritten.
    writeFileSync(new URL(name, folder), text, { flag: 'wx' })
  }
}
