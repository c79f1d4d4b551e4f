/** RFC 9083 §5.4, with the cidr0 and geofeed1 extensions. */
import type { Network } from '../../parsers/record.js'
import { formatIp, toPrefixes } from '../../parsers/values/ip.js'
import { addLink, link, type Mapping, withCommon } from './common.js'
import { entitiesOf } from './entity.js'
import type { RdapNetwork } from './types.js'

export function toNetwork(network: Network, path: string, mapping: Mapping): RdapNetwork {
  const { version, parentPrefix, geofeed } = network
  const startAddress = formatIp(version, network.first)
  const endAddress = formatIp(version, network.last)
  const object: RdapNetwork = {
    objectClassName: 'ip network',
    handle: network.handle ?? `${startAddress} - ${endAddress}`,
    startAddress,
    endAddress,
    ipVersion: `v${version}`,
    name: network.name,
    type: network.allocation,
    country: network.country,
    parentHandle: network.parentHandle,
    cidr0_cidrs: toPrefixes(network).map(({ address, length }) =>
      version === 4 ? { v4prefix: address, length } : { v6prefix: address, length },
    ),
    entities: entitiesOf(network, path, mapping),
  }
  mapping.conformance.add('cidr0')
  withCommon(object, network, path, mapping)
  const up = parentPrefix && mapping.prefixUrl(parentPrefix)
  if (up) addLink(object, link(mapping.url, 'up', up))
  if (geofeed) {
    mapping.conformance.add('geofeed1')
    addLink(object, link(mapping.url, 'geofeed', geofeed, 'application/geofeed+csv'))
  }
  return object
}
