/** AFRINIC. It names a network's parent itself, and limits personal objects to 5,000 a day. */
import type { Query } from '../../parser.js'
import { type Layout, type Reply, valueFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { rpsl } from '../layouts/rpsl.js'
import { entityHandle, isNetwork, type RpslObject, sourceOf } from '../layouts/rpsl-objects.js'
import { personsWhere } from './persons.js'
import { rpslServer } from './rpsl-server.js'

const banner = /^% This is the AfriNIC/i
const RELAY_FAILED = /^% The WHOIS is temporar\w* unable to query (\w+)/im
const FOLLOWED = new Set(['org', 'admin-c', 'tech-c', 'zone-c'])

/** There is no closing line, but two empty ones. Without them, the objects show whether more was to come. */
function lacksEnd({ lines }: Reply, objects: RpslObject[], query: Query): boolean {
  const endsIn = (count: number): boolean => lines.slice(-count - 1).every((line) => line.trim() === '')
  const last = objects.at(-1)
  if (!last || endsIn(2)) return false
  // A network's `parent` comes after its `source`.
  if (!sourceOf(last) || (isNetwork(last) && !endsIn(1) && !valueFor(last.fields, 'parent'))) return true
  // A search may have had more results. An entity is asked for with `-r`, so no contact follows it.
  if (query.type === 'entity' || query.type === 'search') return query.type === 'search'
  const resource = objects.findLast((object) => isNetwork(object) || /^(?:aut-num|as-block|domain)$/.test(object.type))
  const described = new Set(objects.map((object) => entityHandle(object)?.toUpperCase()))
  return resource?.fields.some(({ key, value }) => FOLLOWED.has(key) && !described.has(value.toUpperCase())) ?? false
}

const own = rpsl({ banner, lacksEnd, maintainers: /^AFRINIC-/i })

const layout: Layout = {
  read(reply, query) {
    const relayedTo = query.type === 'search' ? undefined : RELAY_FAILED.exec(reply.text)?.[1]
    return relayedTo ? elsewhere(rirNamedIn(relayedTo)) : own.read(reply, query)
  },
}

export default rpslServer({
  servers: ['whois.afrinic.net'],
  signs: { banner, relays: true, isOwn: (fields) => sourceOf({ fields }) === 'AFRINIC' },
  layout,
  sparesPeople: true,
  persons: personsWhere((type) => type === 'person'),
})
