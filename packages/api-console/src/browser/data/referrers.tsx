import { count } from '../format.js'
import { type Page, readPage } from './api.js'
import { useLoading } from './loading.js'
import { nameOf } from './names.js'
import { explain, Link, type Place } from './parts.js'
import { includePair, keyOf, lacksScope, matching, pageSize, urlOf, viewOf } from './queries.js'
import type { Referrer } from './resources.js'
import type { Row } from './values.js'
import { filterPairs, type View } from './view.js'

const firstFew = 5

function Group({ referrer, list }: { referrer: Referrer; list: View }) {
  const { source, fields } = referrer
  const others = source.references.filter((reference) => `${reference.fields}` !== `${fields}`)
  const isJoinTable = fields.every((path) => source.key.includes(path))
  const url = urlOf(source, list.scope, '', [
    ...filterPairs(list.filters),
    includePair(isJoinTable ? others : []),
    ['limit', `${pageSize(source, firstFew)}`],
    ['total', 'true'],
  ])
  const { data: page, error } = useLoading<Page>(url, readPage)
  const total = page?.meta.total ?? 0

  // A row of a join table has no name of its own, and is known by its other end.
  function line(row: Row) {
    const record = source.may.get ? keyOf(source, row) : []
    const ends = others.map(({ name, target }) => nameOf(target, row[name])).filter(Boolean)
    const name = nameOf(source, row) || (isJoinTable ? ends.join(' · ') : '')
    return (
      <li key={JSON.stringify(record)}>
        <Link to={{ ...list, record }}>
          <bdi>{name || `${source.name} ${record.join(' / ')}`}</bdi>
        </Link>
        {name && <span class="key"> {record.join(' / ')}</span>}
      </li>
    )
  }

  return (
    <section class="referrer" aria-label={`${source.name} by ${fields.join(', ')}`}>
      <h4>
        {source.name} <span class="muted">by {fields.join(', ')}</span>
        {total > 0 && (
          <Link to={list}>{total === 1 ? 'Show in the table' : `Show all ${count(total)}`}</Link>
        )}
      </h4>
      {page && <ul>{page.data.map(line)}</ul>}
      {total === 0 && <small>{error ? explain(error) : page ? 'None' : 'Loading…'}</small>}
    </section>
  )
}

export function Referrers({ resource, view, row }: Place & { row: Row }) {
  const groups = resource.referrers.flatMap((referrer) => {
    const filters = matching(referrer.fields, row, referrer.ownFields)
    const list = filters && viewOf(referrer.source, filters, view.scope)
    if (!list || lacksScope(referrer.source, list.scope)) return []
    return (
      <Group key={`${referrer.source.id} ${referrer.fields}`} referrer={referrer} list={list} />
    )
  })
  return groups.length === 0 ? null : (
    <div class="stack">
      <h3>Referred to by</h3>
      {groups}
    </div>
  )
}
