/** Where a domain's registrar has its RDAP service, by IANA's table of registrar IDs. */
import type { Domain } from '../../parsers/record.js'
import { lazy } from '../lazy.js'
import { ianaIdOf } from '../records.js'
import { isGenericTld } from './iana.js'
import type { Router } from './router.js'
import { REGISTRAR_SERVICES } from './tables/registrars.js'

const services = lazy(() => {
  const byId = new Map<number, string>()
  for (const row of REGISTRAR_SERVICES.split('\n')) {
    const [url = '', ...ids] = row.split(' ')
    for (const id of ids) byId.set(Number(id), url)
  }
  return byId
})

/** The URL of the domain's record there. Only under a generic TLD does ICANN make a registrar serve one. */
export function registrarUrl({ name, contacts }: Domain, router: Router): string | undefined {
  const id = contacts.map(ianaIdOf).find(Boolean)
  const service = id && services().get(Number(id))
  return service && isGenericTld(router.zoneOf(name)) ? `${service}domain/${name}` : undefined
}
