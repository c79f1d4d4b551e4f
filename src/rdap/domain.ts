/** RFC 9083 §5.3. */
import type { Domain } from '../../parsers/record.js'
import { toUnicodeName } from '../../parsers/values/names.js'
import { filled, type Mapping, placeAll, withCommon } from './common.js'
import { entitiesOf } from './entity.js'
import { toNameserver } from './nameserver.js'
import { toNetwork } from './network.js'
import type { RdapDomain } from './types.js'

function secureDnsOf({ delegationSigned, ds, keys }: Domain): RdapDomain['secureDNS'] {
  if (delegationSigned === undefined && ds.length + keys.length === 0) return undefined
  return { delegationSigned, dsData: filled(ds), keyData: filled(keys) }
}

export function toDomain(domain: Domain, path: string, mapping: Mapping): RdapDomain {
  if (domain.handleWithheld) {
    mapping.redacted.push({
      name: { type: 'Registry Domain ID' },
      method: 'replacementValue',
      postPath: `${path}.handle`,
    })
  }
  placeAll(domain.ds, `${path}.secureDNS.dsData`, mapping)
  placeAll(domain.keys, `${path}.secureDNS.keyData`, mapping)
  const variantNames = filled(domain.variants.map((name) => ({ ldhName: name, unicodeName: toUnicodeName(name) })))
  const object: RdapDomain = {
    objectClassName: 'domain',
    handle: domain.handle ?? domain.name,
    ldhName: domain.name,
    unicodeName: toUnicodeName(domain.name),
    variants: variantNames && [{ variantNames }],
    // Named here so that they stand above the long lists.
    status: undefined,
    events: undefined,
    nameservers: filled(domain.nameservers.map((host, i) => toNameserver(host, `${path}.nameservers[${i}]`, mapping))),
    secureDNS: secureDnsOf(domain),
    entities: entitiesOf(domain, path, mapping),
    network: domain.network && toNetwork(domain.network, `${path}.network`, mapping),
  }
  return withCommon(object, domain, path, mapping)
}
