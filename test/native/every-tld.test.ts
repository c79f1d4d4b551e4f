/** One endpoint for every TLD that has a service of either kind. */
import { expect, test } from 'vitest'
import { zoneServer } from '../../src/routing/iana.js'
import { BUILT_IN_SERVICES } from '../../src/routing/services.js'
import { ROOT_ZONE } from '../../src/routing/tables/root-zone.js'
import { startGateway } from '../support/gateway.js'
import { isFetched, record, startTrio } from '../support/rdap-server.js'
import { icann } from '../support/replies.js'

const TLDS = ROOT_ZONE.split('\n').map((row) => row.split(' ')[0])

test.each(['fallback', 'prefer'] as const)(
  'with %s, every TLD that has a service gives a record',
  { timeout: 120_000 },
  async (nativeRdap) => {
    let name = ''
    const { get, rdap } = await startTrio(record, { nativeRdap }, startGateway, () => icann(name))
    const counts = { fetched: 0, translated: 0, unserved: 0 }
    for (const tld of TLDS) {
      name = `lantern.${tld}`
      const server = zoneServer(tld)
      // Under .arpa, a service is found by the address that a name stands for.
      const service = tld === 'arpa' ? undefined : BUILT_IN_SERVICES.forZone(tld)?.url
      const answer = await get(`/domain/${name}`)
      expect([answer.status, answer.body.ldhName], name).toEqual(server || service ? [200, name] : [501, undefined])
      if (isFetched(answer)) expect(answer.body.notices.at(-1).description[0]).toContain(`${service}domain/${name} `)
      else if (server) expect(answer.body.port43).toBe(server)
      if (service && (nativeRdap === 'prefer' || !server)) expect(isFetched(answer), name).toBe(true)
      counts[isFetched(answer) ? 'fetched' : server ? 'translated' : 'unserved']++
    }
    expect(rdap.paths).toHaveLength(counts.fetched)
    expect(counts.fetched + counts.translated).toBeGreaterThan(1350)
  },
)
