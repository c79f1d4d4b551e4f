/** Unchanged RDAP clients from npm, given nothing but the gateway's bootstrap file. */
import { domain } from 'node-rdap'
import { dnsCache } from 'node-rdap/dist/tsc/cache/index.js'
import { lookup } from 'rdapper'
import { expect, test } from 'vitest'
import { startPair } from '../support/gateway.js'
import { found, NOT_FOUND } from '../support/replies.js'

async function startWithBootstrap() {
  const gateway = await startPair((query) => (query === 'free.io' ? NOT_FOUND : found(query)))
  const { body: bootstrap } = await gateway.get('/bootstrap/dns.json')
  // Were .io missing, the clients would leave loopback.
  expect(bootstrap.services.filter(([zones]) => zones.includes('io')).map(([, urls]) => urls)).toEqual([
    [`${gateway.url}/`],
  ])
  return { ...gateway, bootstrap }
}

test('rdapper reads a WHOIS-only domain, and a free one', async () => {
  const { url } = await startWithBootstrap()
  const customFetch = (input, init) =>
    String(input).startsWith(url) ? fetch(input, init) : Promise.reject(new Error(`${input} is not the gateway`))
  const options = { customBootstrapUrl: `${url}/bootstrap/dns.json`, rdapOnly: true, customFetch }
  expect((await lookup('lantern.io', options)).record).toMatchObject({
    isRegistered: true,
    expirationDate: '2030-04-05T06:07:08Z',
    registrar: { name: 'Harbour Names Inc.', ianaId: '9999' },
    nameservers: [{ host: 'ns1.hosting.example' }, { host: 'ns2.hosting.example' }],
  })
  expect((await lookup('free.io', options)).record?.isRegistered).toBe(false)
})

test('node-rdap reads a WHOIS-only domain, and throws on a free one', async () => {
  const { bootstrap, whois } = await startWithBootstrap()
  await dnsCache.set(bootstrap)
  expect(await domain('lantern.io')).toMatchObject({ objectClassName: 'domain', ldhName: 'lantern.io' })
  await expect(domain('free.io')).rejects.toThrow()
  expect(whois.queries).toEqual(['lantern.io', 'free.io'])
})
