import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { emptyFolder, execute, makeProject, root } from './projects.ts'

t.setTimeout(900_000)

const fences = [
  ...readFileSync(join(root, 'docs/tutorial.md'), 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms),
]
const blocks = (language) =>
  fences.filter((fence) => fence[1] === language).map((fence) => fence[2])

function applyDiff(t, { folder, read }, diff) {
  const [, path, body] = /^--- (\S+)\n(.*)$/s.exec(diff)
  let text = read(path)
  for (const hunk of body.split('@@\n')) {
    const side = (other) =>
      hunk.replace(new RegExp(`^\\${other}.*\n`, 'gm'), '').replace(/^./gm, '')
    t.match(text, side('+'), `${path} has what the page shows`)
    text = text.replace(side('+'), () => side('-'))
  }
  writeFileSync(join(folder, path), text)
}

t.test('the tutorial, step by step', async (t) => {
  const parent = emptyFolder(t)
  const [addTopics, openTopics, addField] = blocks('diff')
  const notes = await makeProject(parent, 'notes')
  t.match(await notes.lint(), { code: 0 })
  t.match(await notes.npm('test'), { code: 0, out: /pass 4/ })

  const first = await notes.start(t)
  const calls = blocks('sh').filter((block) => block.includes('curl '))
  const script = calls.join('\n').replaceAll('localhost:3000', first.base)
  t.match(
    (await execute(parent, 'bash', '-ec', script)).out,
    /UNAUTHENTICATED.*"title":"Buy milk".*"data":\[\{.*"data":\[\].*FORBIDDEN.*RATE_LIMITED/s,
  )
  await first.stop()

  writeFileSync(join(notes.folder, 'src/resources/topics.ts'), blocks('ts')[0])
  applyDiff(t, notes, addTopics)
  t.match(await notes.npm('test'), { code: 1, out: /\+ \| `GET \/api\/topics.*public/ })
  t.match(await notes.npm('access'), { code: 0 })
  t.match(notes.read('ACCESS.md'), 'GET /api/totals')
  const second = await notes.start(t)
  t.same((await second.stranger.send('GET /api/totals')).body.data, { notes: 1 })
  t.equal((await second.send('POST /api/topics', { name: 'Food' })).status, 201)
  await second.stop()

  const flags = /init \.\.\/office (.*)/
    .exec(blocks('sh').join('\n'))[1]
    .replace('../', '')
    .split(' ')
  const office = await makeProject(parent, 'office', ...flags)
  applyDiff(t, office, openTopics)
  const { send, stranger } = await office.start(t)
  t.match((await stranger.send('GET /api/topics')).body.data, [{ name: 'Food' }])
  t.equal((await stranger.send('GET /api/notes')).status, 401)
  t.equal((await send('GET /api/users')).status, 404)

  applyDiff(t, notes, addField)
  await (await notes.start(t)).stop()
  t.match(await office.pull('--check'), { code: 1, out: '+ dueAt' })
})
