/** RFC 9083 §5.4, with the cidr0, geofeed1 and arin_originas0 extensions. */
import type { Network } from '../../parsers/record.js'
import { formatIp, toPrefixes } from '../../parsers/values/ip.js'
import { addLink, link, type Mapping, withCommon } from './common.js'
import { entitiesOf } from './entity.js'
import type { RdapNetwork } from './types.js'

export function toNetwork(network: Network, path: string, mapping: Mapping): RdapNetwork {
  const { version, parentPrefix, geofeed, originAutnums } = network
  const startAddress = formatIp(version, network.first)
  const endAddress = formatIp(version, network.last)
  const handle = network.handle ?? `${startAddress} - ${endAddress}`
  const object: RdapNetwork = {
    objectClassName: 'ip network',
    handle,
    startAddress,
    endAddress,
    ipVersion: `v${version}`,
    // Some clients fail without one. The handle names no holder, so it may also replace a name that is withheld.
    name: network.name ?? handle,
    type: network.allocation,
    country: network.country,
    parentHandle: network.parentHandle,
    cidr0_cidrs: toPrefixes(network).map(({ address, length }) =>
      version === 4 ? { v4prefix: address, length } : { v6prefix: address, length },
    ),
    arin_originas0_originautnums: originAutnums,
    entities: entitiesOf(network, path, mapping),
  }
  mapping.conformance.add('cidr0')
  if (originAutnums) mapping.conformance.add('arin_originas0')
  withCommon(object, network, path, mapping)
  const up = parentPrefix && mapping.prefixUrl(parentPrefix)
  if (up) addLink(object, link(mapping.url, 'up', up))
  if (geofeed) {
    mapping.conformance.add('geofeed1')
    addLink(object, link(mapping.url, 'geofeed', geofeed, 'application/geofeed+csv'))
  }
  return object
}
