/** A whole response: the object or the search results, with their notices. */
import { resultsOf } from '../../parsers/rdap/searches.js'
import type { WhoisRecord } from '../../parsers/record.js'
import type { Question } from '../query/parse.js'
import type { Resolved } from '../upstream/result.js'
import { toAutnum } from './autnum.js'
import { addLink, filled, link, type Mapping } from './common.js'
import { toDomain } from './domain.js'
import { toEntity } from './entity.js'
import { toNameserver } from './nameserver.js'
import { toNetwork } from './network.js'
import { encodingNotice } from './notices.js'
import { termsNotice } from './terms.js'
import type { RdapNotice, RdapObject, RdapResponse } from './types.js'

const MAX_RESULTS = 100

/** The member that holds a search's results. */
export function resultsMember({ search }: Question): string | undefined {
  return search && resultsOf(search.type)[1]
}

export interface Presentation extends Pick<Mapping, 'url' | 'selfUrl' | 'prefixUrl' | 'places'> {
  notices: RdapNotice[]
  /** The same question at the registry's own RDAP service. */
  alternate?: string
  /** The domain at its registrar's RDAP service. */
  related?: string
}

function toObject(record: WhoisRecord, path: string, mapping: Mapping): RdapObject {
  switch (record.type) {
    case 'domain':
      return toDomain(record, path, mapping)
    case 'nameserver':
      // Some clients fail on an object with no handle.
      return Object.assign(toNameserver(record, path, mapping), { handle: record.handle ?? record.name })
    case 'entity':
      return toEntity(record, path, mapping)
    case 'ip':
      return toNetwork(record, path, mapping)
    case 'autnum':
      return toAutnum(record, path, mapping)
  }
}

/** `resolved.server` is absent for a record that the gateway knows by itself. */
export function toRdapResponse(
  resolved: Pick<Resolved, 'records' | 'terms' | 'gaps' | 'misencoded' | 'native'> & { server?: string },
  question: Question,
  { url, selfUrl, prefixUrl, places, alternate, related, notices: given }: Presentation,
): RdapResponse {
  const conformance = new Set(['rdap_level_0'])
  const member = resultsMember(question)
  const objects = resolved.records.slice(0, MAX_RESULTS).map((record, index) => {
    const mapping: Mapping = { url, selfUrl, prefixUrl, places, conformance, redacted: [] }
    const object = toObject(record, member ? `$.${member}[${index}]` : '$', mapping)
    object.port43 = resolved.native ? undefined : resolved.server
    object.redacted = filled(mapping.redacted)
    if (object.redacted) conformance.add('redacted')
    return object
  })

  const notices = [...given]
  for (const { server, paragraphs } of resolved.terms) {
    if (paragraphs.length === 0) continue
    places?.set(paragraphs, { path: `$.notices[${notices.length}]` })
    notices.push(
      termsNotice(server === resolved.server ? 'Terms of Use' : `Terms of Use of ${server}`, paragraphs, url),
    )
  }
  const warnings: RdapNotice[] = resolved.gaps.map(({ reason, description }) => ({
    title: member ? 'Results left out' : 'Incomplete record',
    type: `${member ? 'result set' : 'object'} truncated due to ${reason}`,
    description: [description],
  }))
  warnings.push(...resolved.misencoded.map(encodingNotice))
  const rdapConformance = [...conformance]
  if (member) {
    if (resolved.records.length > MAX_RESULTS) {
      const description = [`Only the first ${MAX_RESULTS} results are shown.`]
      warnings.push({ title: 'Results left out', type: 'result set truncated due to excessive load', description })
    }
    return { rdapConformance, [member]: objects, notices: filled([...notices, ...warnings]) }
  }
  const object = objects[0] as RdapObject
  if (warnings.length > 0) object.remarks = [...(object.remarks ?? []), ...warnings]
  if (related) addLink(object, link(url, 'related', related))
  if (alternate) addLink(object, link(url, 'alternate', alternate))
  return { rdapConformance, ...object, notices: filled(notices) }
}
