/** APNIC. Its replies also hold copies of the NIRs' records. */
import type { Elsewhere } from '../../parser.js'
import { valuesFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { rpsl } from '../layouts/rpsl.js'
import { type RpslObject, sourceOf } from '../layouts/rpsl-objects.js'
import { lacksAutnum, rpslServer } from './rpsl-server.js'

const banner = /^% \[whois\.apnic\.net/

/** The stub that APNIC leaves behind. Only APNIC can name its maintainer, so the description is APNIC's too. */
function transfer({ fields }: RpslObject): Elsewhere | undefined {
  if (!valuesFor(fields, 'mnt-by').some((name) => /^APNIC-STUB$/i.test(name))) return undefined
  return elsewhere(rirNamedIn(/Transferred to (.*)/i.exec(valuesFor(fields, 'descr').join('\n'))?.[1] ?? ''))
}

export default rpslServer({
  servers: ['whois.apnic.net'],
  encoding: 'iso-8859-1',
  signs: { banner, isOwn: (fields) => /^(?:AP|JP|KR|TW|ID)NIC$/.test(sourceOf({ fields })) },
  layout: rpsl({
    banner,
    closing: /^% This query was served by/,
    // An NIR's copy comes last, and may be the narrower network.
    mayLackAnswer: (objects, query) => query.type === 'ip' || lacksAutnum(objects, query),
    placeholderNames: /^(?:ARIN|RIPE|LACNIC|AFRINIC)-CIDR-BLOCK$/i,
    maintainers: /\bAPNIC\b/i,
    transfer,
  }),
})
