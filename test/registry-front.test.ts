/** Follows docs/registry-front.md. */
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { run, scratch, serve } from './support/cli.js'
import { startGateway } from './support/gateway.js'
import { cardValue, entityIn, eventDate, icann, linkTo } from './support/replies.js'
import { expectValid } from './support/valid-rdap.js'
import { startWhois } from './support/whois.js'

const PAGE = readFileSync('docs/registry-front.md', 'utf8')
const FOLDER = 'samples/whois.nic.test'
const CONFIG = JSON.parse(readFileSync(`${FOLDER}/config.json`, 'utf8'))
const FILES = {
  'domajno verda-stelo.test': 'domain_verda-stelo.test',
  'domajno libera.test': 'domain_libera.test',
  'servilo ns1.verda-stelo.test': 'nameserver_ns1.verda-stelo.test',
  'kontakto ZH7': 'entity_ZH7',
  'listo verda%': 'domains-name_verda%2A.test',
}

const command = (name: string) => new RegExp(`^whois2rdap (${name} .*)$`, 'm').exec(PAGE)?.[1]?.split(' ') as string[]

async function startRegistry() {
  const whois = await startWhois((query) => (FILES[query] ? readFileSync(`${FOLDER}/${FILES[query]}.txt`) : ''))
  return { whois, config: { ...CONFIG, front: { ...CONFIG.front, server: whois.address } } }
}

test("the page's excerpts are parts of the example", () => {
  const excerpts = [...PAGE.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json as string))
  expect(excerpts).toHaveLength(2)
  for (const excerpt of excerpts) expect(CONFIG).toMatchObject(excerpt)
})

test("the page's check passes, and fails without the definition", async () => {
  expect(await run(command('check'))).toMatchObject({ code: 0, stdout: expect.stringContaining('6 checked, 0 failed') })
  expect((await run(['check', FOLDER], { config: { front: CONFIG.front } })).code).toBe(1)
})

test("the page's URLs give valid RDAP from the configuration alone", async () => {
  const { config } = await startRegistry()
  const file = scratch({ 'config.json': JSON.stringify(config) })('config.json')
  const { get, url } = await serve(config, [...command('serve').slice(1, -1), file, '--port', '0'])
  const answers = await Promise.all(
    [...PAGE.matchAll(/^curl '?localhost:8080([^'\n]+)/gm)].map(([, path]) => get(path as string)),
  )
  for (const answer of answers) {
    expect(answer.status).toBe(200)
    expectValid(answer)
    expect(answer.body.notices[0].title).toBe('Uzkondiĉoj')
  }
  const [domain, nameserver, entity, search] = answers.map(({ body }) => body)
  expect(domain).toMatchObject({ port43: 'whois.nic.test', status: ['active', 'transfer prohibited'] })
  expect(Date.parse(eventDate(domain, 'registration'))).toBe(Date.parse('2017-07-26T12:30:00Z'))
  expect(eventDate(domain, 'expiration')).toBe('2031-08-02T00:00:00Z')
  expect(linkTo(entityIn(domain, 'registrant'), 'self')).toBe(`${url}/entity/ZH7`)
  expect(domain.nameservers.map((host) => linkTo(host, 'self'))).toEqual([
    `${url}/nameserver/ns1.verda-stelo.test`,
    undefined,
  ])
  expect(nameserver.ipAddresses).toEqual({ v4: ['192.0.2.10'], v6: ['2001:db8::10'] })
  expect([cardValue(entity, 'fn'), entity.status]).toEqual(['Ĵozefa Ĥorvelano', ['removed']])
  expect(search.domainSearchResults.map(({ ldhName }) => ldhName)).toEqual(['verda-stelo.test', 'verda-valo.test'])
  expect((await get('/domain/libera.test')).status).toBe(404)
})

test("a front answers for its own zones only, with its notices, and hides its server's address", async () => {
  const { config, whois } = await startRegistry()
  const elsewhere = await startWhois(() => '')
  const { get } = await startGateway({
    ...config,
    connectTo: { 'whois.nic.test': whois.address, '*': elsewhere.address },
  })
  for (const path of ['/domain/lantern.com', '/domain/lantern.newtld', '/domain/test', '/ip/10.0.0.1', '/autnum/1']) {
    expect(await get(path), path).toMatchObject({ status: 501, body: { notices: [{ title: 'Uzkondiĉoj' }] } })
  }
  expect((await get('/domain/verda-stelo.test?server=whois.nic.it')).status).toBe(400)
  expect([whois.queries, elsewhere.queries]).toEqual([[], []])
  expect((await get('/help')).body.notices[0].links[0].href).toBe('https://nic.test/kondicoj')
  expect((await get('/domain/muta.test?whois2rdap_explain=1')).text).not.toContain(`${whois.port}`)
})

test('a definition can extend a built-in one', async () => {
  const whois = await startWhois(() => icann('lantern.test', { extra: 'Handed Over: 2020-01-02\n' }))
  const registries = [
    {
      servers: ['whois.nic.test'],
      extends: 'whois.verisign-grs.com',
      labels: { 'Handed Over': 'transferred' as const },
    },
  ]
  const { get } = await startGateway({ front: { ...CONFIG.front, server: whois.address }, registries })
  expect(eventDate((await get('/domain/lantern.test')).body, 'transfer')).toBe('2020-01-02T00:00:00Z')
  expect(whois.queries).toEqual(['domain lantern.test'])
})
