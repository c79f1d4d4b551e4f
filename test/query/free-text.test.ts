import { expect, test } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { Problem } from '../../src/problem.js'
import { interpretRegistrable } from '../../src/query/free-text.js'
import { pathOf } from '../../src/query/parse.js'
import { Router } from '../../src/routing/router.js'

const router = new Router(toSettings({}))
const read = (text: string) => interpretRegistrable(text, (name) => router.zoneOf(name))

test.each([
  [' Shop.Example. ', 'domain/shop.example'],
  ['https://user@www.lantern.co.uk:8443/a?b#c', 'domain/lantern.co.uk'],
  ['www.lantern.de/path', 'domain/lantern.de'],
  ['www.bücher.de', 'domain/xn--bcher-kva.de'],
  ['faß.de', 'domain/xn--fa-hia.de'],
  ['www.lantern.uk.com', 'domain/lantern.uk.com'],
  ['www.lantern.github.io', 'domain/lantern.github.io'],
  ['github.io', 'domain/github.io'],
  ['nl.eu.org', 'domain/nl.eu.org'],
  ['www.lantern.nl.eu.org', 'domain/lantern.nl.eu.org'],
  ['www.army.mod.uk', 'domain/army.mod.uk'],
  ['co.uk', 'domain/co.uk'],
  ['2.0.192.in-addr.arpa', 'domain/2.0.192.in-addr.arpa'],
  ['domain/www.lantern.de', 'domain/www.lantern.de'],
  ['/nameserver/NS1.lantern.com', 'nameserver/ns1.lantern.com'],
  ['192.0.2.77/24', 'ip/192.0.2.0/24'],
  ['192.0.2.1/32', 'ip/192.0.2.1'],
  ['2001:DB8:0:0::1', 'ip/2001:db8::1'],
  ['fe80::1%eth0', 'ip/fe80::1'],
  ['http://[2001:db8::1]:80/', 'ip/2001:db8::1'],
  ['as64496', 'autnum/64496'],
  ['4294967295', 'autnum/4294967295'],
  ['MQ1-RIPE', 'entity/MQ1-RIPE'],
  ['domains?name=Lan*.COM', 'domains?name=lan*.com'],
  ['entities?fn=Lantern  Wo*', 'entities?fn=Lantern%20Wo*'],
])('%s is %s', async (text, path) => {
  const question = await read(text)
  expect(question instanceof Problem ? question : pathOf(question)).toBe(path)
})

test.each(['', 'a b.de', 'a.de\r\nb.de', '192.0.2.010', '-i', 'entities?fn=a%0Ab'])('%j is refused', async (text) => {
  expect(await read(text)).toMatchObject({ status: 400 })
})
