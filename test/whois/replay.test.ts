import { describe, expect, test } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { createApp } from '../../src/http/app.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import { PLAIN } from '../support/gateway.js'
import { rpslReply, rpslServer } from '../support/rpsl-server.js'
import { startWhois } from '../support/whois.js'

const HOSTS = { RIPE: 'whois.ripe.net', AFRINIC: 'whois.afrinic.net' }
const NETWORK = '-r -T inetnum,inet6num 198.51.100.0/24'
const ZONE = '100.51.198.in-addr.arpa'

/** An entry as the first release stores it. */
function released(host: string, exchanges: [line: string, reply: Buffer][]) {
  const list = exchanges.map(([line, { length }]) => `{"host":"${host}","port":43,"line":"${line}","length":${length}}`)
  const header = `{"fetchedAt":${Date.now() - 5000},"exchanges":[${list.join(',')}]}\n`
  return Buffer.concat([Buffer.from(header), ...exchanges.map(([, reply]) => reply)])
}

/** The answer with one entry in the shared tier, and what the registry was asked all the same. */
async function open(host: string, path: string, exchanges: [line: string, reply: Buffer][]) {
  const whois = await startWhois(() => '')
  const settings = toSettings({ ...PLAIN, cache: true, connectTo: { '*': whois.address } })
  const store = { get: async () => released(host, exchanges), put: async () => {} }
  const app = createApp(settings, { ...nodePlatform(settings), stores: [store] })
  const response = await app.request(`/${path}${path.includes('?') ? '&' : '?'}server=${host}`)
  return { status: response.status, text: await response.text(), asked: whois.queries }
}

describe("an entry under the first release's lines", () => {
  const either = (source): [string, string, string[], string][] => [
    [source, `entity/AM1-${source}`, [`-r -T person,role,organisation,mntner,irt AM1-${source}`], 'Amélie Mfano'],
    [source, 'entity/SAVANNA', ['-r -T person,role,organisation,mntner,irt SAVANNA'], 'Maintains the networks'],
    [source, 'entities?fn=Jean-Luc+Mfano', ['-r -T person,role,organisation Jean-Luc Mfano'], `JL1-${source}`],
    [source, 'domains?nsLdhName=ns1.savanna.example', ['-r -T domain -i nserver ns1.savanna.example'], ZONE],
  ]
  const opened = (source, path: string, lines: string[]) =>
    open(
      HOSTS[source],
      path,
      lines.map((line) => [line, rpslServer(source).answer(line)]),
    )

  test.each([
    ['RIPE', 'ip/198.51.100.9', ['--no-personal -L -T inetnum,inet6num 198.51.100.9'], 'Café ??ka'],
    ['RIPE', 'autnum/64501', ['--no-personal -T aut-num,as-block AS64501'], 'Savanna Example'],
    ['RIPE', `domain/${ZONE}`, [`--no-personal -T domain ${ZONE}`, NETWORK], 'Café ??ka'],
    ['AFRINIC', 'ip/198.51.100.9', ['-T inetnum,inet6num 198.51.100.9'], 'Amélie Mfano'],
    ['AFRINIC', 'autnum/64501', ['-T aut-num,as-block AS64501'], 'Amélie Mfano'],
    ['AFRINIC', `domain/${ZONE}`, [`-T domain ${ZONE}`, NETWORK], 'Café Łąka'],
    ...either('RIPE'),
    ...either('AFRINIC'),
  ])('opens whole at %s: %s', async (source, path, lines, content) => {
    const { status, text, asked } = await opened(source, path, lines)
    expect([status, asked]).toEqual([200, []])
    expect(text).toContain(content)
    expect(text).not.toMatch(/truncated|encoding/i)
  })

  describe.each(['RIPE', 'AFRINIC'])('at %s', (source) => {
    test('is still incomplete where it left persons out', async () => {
      const { text, asked } = await opened(source, 'entities?fn=Savanna*', ['-r -T organisation Savanna'])
      expect([/truncated/.test(text), text.includes('Savanna Example'), asked]).toEqual([true, true, []])
    })

    test.each([
      ['entity/NOBODY', '-r -T person,role,organisation,mntner,irt NOBODY'],
      ['entities?fn=No+Body', '-r -T person,role,organisation No Body'],
    ])('proves an absence where it did search persons: %s', async (path, line) => {
      expect(await opened(source, path, [line])).toMatchObject({ status: 404, asked: [] })
    })

    test.each([
      ['entities?fn=Nobody', '-r -T organisation Nobody'],
      ['entity/ZZ1-RIPE', '-r -T organisation,mntner,irt ZZ1-RIPE'],
      ['entity/NOBODY', '-r -T person,role,organisation,mntner,irt NOONE'],
    ])('proves no absence of %s by %j', async (path, line) => {
      const { status, asked } = await opened(source, path, [line])
      expect([status, asked.length]).toEqual([502, 1])
    })
  })

  test.each([
    ['names a contact that does not exist', '', false],
    ['was cut before its contacts', '\n', true],
  ])("needs no follow-up where AFRINIC's reply %s", async (_, lost, isCut) => {
    const whole = rpslReply('AFRINIC', 'aut-num: AS64501\nadmin-c: AM1-AFRINIC\nsource: AFRINIC')
    const reply = Buffer.from(whole.slice(0, whole.length - lost.length))
    const { status, text, asked } = await open(HOSTS.AFRINIC, 'autnum/64501', [['-T aut-num,as-block AS64501', reply]])
    expect([status, /truncated/.test(text), asked]).toEqual([200, isCut, []])
  })
})
