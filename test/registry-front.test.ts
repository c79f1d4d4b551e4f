/** Follows docs/registry-front.md. */
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { run, scratch, serve } from './support/cli.js'
import { startGateway } from './support/gateway.js'
import { cardValue, entityIn, eventDate, icann, linkTo } from './support/replies.js'
import { expectValid } from './support/valid-rdap.js'
import { startWhois } from './support/whois.js'

const PAGE = readFileSync('docs/registry-front.md', 'utf8')
const FOLDER = 'samples/whois.nic.test'
const CONFIG = JSON.parse(readFileSync(`${FOLDER}/config.json`, 'utf8'))
const NOTICE = { title: 'Uzkondiĉoj', links: [{ rel: 'terms-of-service', href: 'https://nic.test/kondicoj' }] }
const FILES = {
  'domajno verda-stelo.test': 'domain_verda-stelo.test',
  'domajno libera.test': 'domain_libera.test',
  'servilo ns1.verda-stelo.test': 'nameserver_ns1.verda-stelo.test',
  'kontakto ZH7': 'entity_ZH7',
  'listo verda%': 'domains-name_verda%2A.test',
}

/** Each command of the page, with the output that the page shows for it. */
const COMMANDS = [...PAGE.matchAll(/```(?:sh|console)\n(.*?)```/gs)].flatMap(([, block = '']) =>
  block.split(/^(?=\$ |npx |curl )/m).map((part) => {
    const [line = '', ...shown] = part.trimEnd().split('\n')
    const words = line.replace(/^\$ | +#.*| &$/g, '').split(' ')
    return { line, words: words.map((word) => word.replaceAll("'", '')), shown }
  }),
)
const commands = (name: string) => COMMANDS.filter(({ words }) => words[0] === name || words[2] === name)

/** As where the package is installed, the folder has no samples of its own. */
function leaveTheClone() {
  const home = process.cwd()
  process.chdir(scratch()())
  onTestFinished(() => process.chdir(home))
  return (output: string) => output.replaceAll(`${home}/`, '')
}

async function startRegistry() {
  const whois = await startWhois((query) => (FILES[query] ? readFileSync(`${FOLDER}/${FILES[query]}.txt`) : ''))
  return { whois, config: { ...CONFIG, front: { ...CONFIG.front, server: whois.address } } }
}

test("the page's excerpts are parts of the example", () => {
  const excerpts = [...PAGE.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json as string))
  expect(excerpts).toHaveLength(2)
  for (const excerpt of excerpts) expect(CONFIG).toMatchObject(excerpt)
})

test("the page's reply is the example's", () => {
  const reply = new TextDecoder('iso-8859-3').decode(readFileSync(`${FOLDER}/domain_verda-stelo.test.txt`))
  const [, excerpt = ''] = /```text\n(.*?)```/s.exec(PAGE) ?? []
  expect(reply.split(/\r?\n/)).toEqual(expect.arrayContaining(excerpt.split('\n')))
})

test('every command of the page is one that is run here', () => {
  expect(['check', 'serve', 'curl', 'draft'].map((name) => commands(name).length)).toEqual([2, 1, 4, 1])
  expect(COMMANDS).toHaveLength(8)
})

test("the page's draft is a configuration, and --strict fails while a label is left to fill in", async () => {
  leaveTheClone()
  const drafted = await run(commands('draft')[0].words.slice(2))
  expect(JSON.parse(drafted.stdout).registries[0]).toMatchObject({ layout: 'equals', labels: { Domajno: 'domain' } })
  const [own] = CONFIG.registries
  const config = { ...CONFIG, registries: [{ ...own, labels: { ...own.labels, Forigota: 'TODO: a date' } }] }
  const folder = fileURLToPath(new URL(`../${FOLDER}`, import.meta.url))
  const results = await Promise.all([[], ['--strict']].map((flags) => run(['check', ...flags, folder], { config })))
  expect(results).toMatchObject([
    { code: 0, stdout: expect.stringContaining('warning: labels still marked TODO: Forigota') },
    { code: 1, stdout: expect.stringContaining('FAIL labels still marked TODO: Forigota') },
  ])
})

test("the page's checks print what it shows", async () => {
  const relative = leaveTheClone()
  const codes = commands('check').map(async ({ words, shown }) => {
    const { code, stdout } = await run(words.slice(2))
    const parts = `${shown.join('\n')}\n`.split(/^ *\.\.\.\n/m)
    const pattern = parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('.*')
    expect(relative(stdout)).toMatch(new RegExp(`^${pattern}$`, 's'))
    return code
  })
  expect(await Promise.all(codes)).toEqual([0, 1])
})

test("the page's advice for the faulty reply makes it pass, and the example needs its definition", async () => {
  const advice = [...PAGE.matchAll(/`("(?:dateOrder|frostigita|Forigota)": [^`]+)`/g)]
  const { dateOrder, frostigita, Forigota } = JSON.parse(`{${advice.map(([, entry]) => entry)}}`)
  const [own] = CONFIG.registries
  const registries = [
    { ...own, dateOrder, statuses: { ...own.statuses, frostigita }, labels: { ...own.labels, Forigota } },
  ]
  const results = await Promise.all([
    run(['check', '--strict', FOLDER, `${FOLDER}/new`], { config: { ...CONFIG, registries } }),
    run(['check', FOLDER], { config: { front: CONFIG.front } }),
  ])
  expect(results.map(({ code }) => code)).toEqual([0, 1])
})

test("the page's URLs give valid RDAP with no WHOIS server", async () => {
  leaveTheClone()
  const { get, url } = await serve(CONFIG, commands('serve')[0]?.words.slice(3), { PORT: '0' })
  const answers = await Promise.all(
    commands('curl').map(({ words }) => get(words[1]?.replace(/^localhost:8080/, '') as string)),
  )
  for (const answer of answers) {
    expect(answer.status).toBe(200)
    expectValid(answer)
    expect(answer.body.notices.slice(0, 2)).toMatchObject([NOTICE, { title: 'Saved replies' }])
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
  expect((await get('/domain/nekonata.test')).status).toBe(502)
})

test("a front answers for its own zones only, with its notices, and hides its server's address", async () => {
  const { config, whois } = await startRegistry()
  const elsewhere = await startWhois(() => '')
  const { get } = await startGateway({
    ...config,
    connectTo: { 'whois.nic.test': whois.address, '*': elsewhere.address },
  })
  for (const path of ['/domain/lantern.com', '/domain/lantern.newtld', '/domain/test', '/ip/10.0.0.1', '/autnum/1']) {
    expect(await get(path), path).toMatchObject({ status: 501, body: { notices: [NOTICE] } })
  }
  expect((await get('/domain/verda-stelo.test?server=whois.nic.it')).status).toBe(400)
  expect([whois.queries, elsewhere.queries]).toEqual([[], []])
  expect((await get('/domain/verda-stelo.test')).body.notices[0]).toMatchObject(NOTICE)
  expect((await get('/help')).body.notices[0]).toMatchObject(NOTICE)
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
