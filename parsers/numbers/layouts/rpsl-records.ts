/** RPSL's resources to records, as RIPE's, APNIC's and AFRINIC's own RDAP services map them. */
import { type Autnum, type Domain, type Network, newDomain } from '../../record.js'
import { readDs } from '../../values/dnssec.js'
import type { IpRange } from '../../values/ip.js'
import { placeCountry, placeGeofeed, placeNameserver, placeText, traced } from '../common/place.js'
import { type AsRange, activeAutnum, activeNetwork, readRange, setParentPrefix } from '../common/ranges.js'
import { valueFor } from '../common/reply.js'
import { addOwnAbuse, placeObject, type Scope } from './rpsl-contacts.js'
import type { RpslObject } from './rpsl-objects.js'

/** Given to the AS numbers that were registered before `as-name` was mandatory. */
const NO_NAME = 'UNSPECIFIED'

export function toNetwork(scope: Scope, object: RpslObject, range: IpRange): Network {
  const { reply } = scope
  const network = activeNetwork(range, object.head.value.replace(/\s+/g, ' '))
  placeObject(scope, object, network, [], (field) => {
    if (field === object.head) return traced(reply, field, network, 'first')
    switch (field.key) {
      case 'netname':
        return placeText(reply, field, network, 'name')
      case 'status':
        return placeText(reply, field, network, 'allocation')
      case 'country':
        return placeCountry(reply, field, network)
      case 'geofeed':
        return placeGeofeed(reply, field, network)
      case 'parent':
        setParentPrefix(network, readRange(field.value))
        return placeText(reply, field, network, 'parentHandle')
      default:
        return false
    }
  })
  addOwnAbuse(reply, object, network)
  return network
}

export function toAutnum(scope: Scope, object: RpslObject, range: AsRange): Autnum {
  const { reply } = scope
  const autnum = activeAutnum(range)
  if (object.type === 'as-block') autnum.name = `AS${range.first}-AS${range.last}`
  placeObject(scope, object, autnum, [], (field) => {
    if (field === object.head) return traced(reply, field, autnum, 'first')
    if (field.key === 'as-name') return field.value !== NO_NAME && placeText(reply, field, autnum, 'name')
    if (field.key === 'status') return placeText(reply, field, autnum, 'allocation')
    return field.key === 'country' && placeCountry(reply, field, autnum)
  })
  addOwnAbuse(reply, object, autnum)
  return autnum
}

export function toDomain(scope: Scope, object: RpslObject, name: string): Domain {
  const { reply } = scope
  const domain = newDomain(name)
  // The registry publishes exactly the object's DS records in the parent zone.
  domain.delegationSigned = valueFor(object.fields, 'ds-rdata') !== undefined
  placeObject(scope, object, domain, [], (field) => {
    if (field === object.head) return traced(reply, field, domain, 'name')
    if (field.key === 'nserver') return placeNameserver(reply, field, domain)
    const ds = field.key === 'ds-rdata' ? readDs(field.value) : undefined
    if (!ds) return false
    domain.ds.push(ds)
    return traced(reply, field, ds)
  })
  return domain
}
