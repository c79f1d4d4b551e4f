/** RFC 9083 §5.5. */
import type { Autnum } from '../../parsers/record.js'
import { type Mapping, withCommon } from './common.js'
import { entitiesOf } from './entity.js'
import type { RdapAutnum } from './types.js'

export function toAutnum(autnum: Autnum, path: string, mapping: Mapping): RdapAutnum {
  const object: RdapAutnum = {
    objectClassName: 'autnum',
    handle: autnum.handle ?? `AS${autnum.first}`,
    startAutnum: autnum.first,
    endAutnum: autnum.last,
    name: autnum.name,
    type: autnum.allocation,
    country: autnum.country,
    entities: entitiesOf(autnum, path, mapping),
  }
  return withCommon(object, autnum, path, mapping)
}
