/** Gives a function that runs a fault, waits for service to resume, and checks the failures. */
export function stagesOf(t, clients) {
  return (name, allowed, fault) =>
    t.test(name, { timeout: 240_000 }, async (t) => {
      await fault(t)
      await clients.settle()
      const tally = clients.tally()
      t.comment(JSON.stringify(tally))
      const unexpected = Object.keys(tally.failures).filter((failure) => !allowed.includes(failure))
      t.same(unexpected, [], allowed.length > 0 ? `no failure but ${allowed}` : 'no request fails')
      t.same(clients.wrongs.splice(0), [], "no revoked token passes, no caller sees another's row")
    })
}

export async function finish(t, clients, instances, subscribers) {
  await clients.stop()
  await subscribers.check(t)
  t.comment(`${clients.acknowledged} writes were acknowledged`)
  t.same(await clients.lostWrites(), [], 'every acknowledged write is there')
  t.same(await clients.misbookings(), [], 'each booking is stored exactly once')
  // An unhandled rejection ends an instance with 1.
  const exitCodes = await Promise.all(instances.map((instance) => instance.halt()))
  t.same(exitCodes, [0, 0], 'no instance has crashed', { output: instances.map((i) => i.output) })
}
