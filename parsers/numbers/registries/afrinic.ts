/** AFRINIC. It names a network's parent itself, and limits personal objects to 5,000 a day. */
import type { Query } from '../../parser.js'
import { isOnlyHandle } from '../common/handles.js'
import { type Layout, type Reply, valueFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { rpsl } from '../layouts/rpsl.js'
import { entityHandle, isNetwork, type RpslObject, sourceOf } from '../layouts/rpsl-objects.js'
import { personsWhere } from './persons.js'
import { entityLine, rpslServer, withPeople } from './rpsl-server.js'

const banner = /^% This is the AfriNIC/i
const RELAY_FAILED = /^% The WHOIS is temporar\w* unable to query (\w+)/im
const FOLLOWED = new Set(['org', 'admin-c', 'tech-c', 'zone-c'])

/** False of an earlier release's cache entry, and of a reply that LACNIC passes on. */
function isAskedAlone({ asked }: Reply): boolean {
  return asked.startsWith('-r ')
}

/** There is no closing line, but two empty ones. Without them, the objects show whether more was to come. */
function lacksEnd(reply: Reply, objects: RpslObject[], query: Query): boolean {
  const { lines } = reply
  const endsIn = (count: number): boolean => lines.slice(-count - 1).every((line) => line.trim() === '')
  const last = objects.at(-1)
  if (!last || endsIn(2)) return false
  // A network's `parent` comes after its `source`.
  if (!sourceOf(last) || (isNetwork(last) && !endsIn(1) && !valueFor(last.fields, 'parent'))) return true
  // A search may have had more results. An entity is asked for with `-r`, so no contact follows it.
  if (query.type === 'entity' || query.type === 'search') return query.type === 'search'
  const resource = objects.findLast((object) => isNetwork(object) || /^(?:aut-num|as-block|domain)$/.test(object.type))
  // An AS number's own object follows its blocks. A saved reply shows by a contact that it was asked without `-r`.
  if (isAskedAlone(reply) && !objects.some(entityHandle)) return resource?.type === 'as-block'
  const described = new Set(objects.map((object) => entityHandle(object)?.toUpperCase()))
  return resource?.fields.some(({ key, value }) => FOLLOWED.has(key) && !described.has(value.toUpperCase())) ?? false
}

const own = rpsl({
  banner,
  lacksEnd,
  maintainers: /^AFRINIC-/i,
  contacts: { areLeftOut: isAskedAlone, lineFor: (handle) => entityLine(handle, isOnlyHandle(handle)) },
})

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
  // It is not known to take `--no-personal`, so a resource comes alone and its contacts are fetched one by one.
  flags: '-r ',
  formerLine: (line) => withPeople(line.replace(/^-r (?=-T (?:inetnum|aut-num|domain \S+$))/, '')),
  persons: personsWhere((type) => type === 'person'),
})
