import cira from './cira.js'
import cocca from './cocca.js'
import namingo from './namingo.js'
import nomulus from './nomulus.js'
import norid from './norid.js'
import type { RdapService } from './service.js'
import tucows from './tucows.js'

const SERVICES: RdapService[] = [cira, cocca, namingo, nomulus, norid, tucows]

/** Those whose quirks may show in the answer about a domain. */
export function servicesFor(name: string): RdapService[] {
  return SERVICES.filter(({ zones }) => zones?.some((zone) => name.endsWith(`.${zone}`)) ?? true)
}
