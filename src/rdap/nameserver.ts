/** RFC 9083 §5.2. */
import type { Host } from '../../parsers/record.js'
import { toUnicodeName } from '../../parsers/values/names.js'
import { filled, type Mapping, withCommon } from './common.js'
import { entitiesOf } from './entity.js'
import type { RdapNameserver } from './types.js'

export function toNameserver(host: Host, path: string, mapping: Mapping): RdapNameserver {
  const { addresses } = host
  const nameserver: RdapNameserver = {
    objectClassName: 'nameserver',
    handle: host.handle,
    ldhName: host.name,
    unicodeName: toUnicodeName(host.name),
    ipAddresses: filled(addresses) && {
      v4: filled(addresses.filter((address) => !address.includes(':'))),
      v6: filled(addresses.filter((address) => address.includes(':'))),
    },
    entities: entitiesOf(host, path, mapping),
  }
  return withCommon(nameserver, host, path, mapping)
}
