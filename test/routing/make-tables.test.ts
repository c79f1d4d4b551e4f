import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'

const file = (...services) => JSON.stringify({ publication: '2026-01-01T00:00:00Z', services })
const URLS = ['https://rdap.example/']
const BOOTSTRAP = {
  'dns.json': file([['one', 'two'], URLS]),
  'ipv4.json': file([['192.0.2.0/24'], URLS]),
  'ipv6.json': file([['2001:db8::/32'], URLS]),
  'asn.json': file([['64496-64511'], URLS]),
  'object-tags.json': file([['someone@rdap.example'], ['TAG'], URLS]),
}
const REGISTRARS = `"ID",Registrar Name,Status,RDAP Base URL
1,Reserved,Reserved,
2,"Harbour Names, Inc.",Accredited,https://rdap.harbour.example/v1/
3,"The ""Kite"" Company",Terminated,https://rdap.kite.example
4,Harbour Two,Accredited,https://rdap.harbour.example/v1/domain/
5,Harbour Three,Accredited,https://rdap.harbour.example/v1/domain/HARBOUR.EXAMPLE/
`
const SERVICES = '`https://rdap.harbour.example/v1/ 2 4 5\nhttps://rdap.kite.example/ 3`'
const PAGES = {
  '/registrars.csv': REGISTRARS,
  ...Object.fromEntries(Object.entries(BOOTSTRAP).map(([name, text]) => [`/rdap/${name}`, text])),
  '/TLD/tlds-alpha-by-domain.txt': '# Version 1\nONE\nTHREE\nTWO\n',
  '/db/one.html': `<h1>Delegation Record for .ONE</h1>
    <b>URL for registration services:</b> <a href="https://one.example">site</a><br/>
    <b>WHOIS Server:</b> whois.nic.one <br/>`,
  '/db/two.html': '<h1>Delegation Record for .TWO</h1><b>WHOIS Server:</b> WHOIS.two.example</p>',
  '/db/three.html': '<h1>Delegation Record for .THREE</h1>',
}
const ROWS = '`one + https://one.example/\nthree -\ntwo whois.two.example`'

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'tables-'))
  onTestFinished(() => rmSync(path, { recursive: true }))
  return path
}

// Compiled once, and not for each run.
const built = mkdtempSync(join(tmpdir(), 'make-tables-'))
const outfile = join(built, 'make-tables.mjs')
beforeAll(
  async () =>
    void (await build({
      entryPoints: ['scripts/make-tables.ts'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      outfile,
    })),
)
afterAll(() => rmSync(built, { recursive: true }))

const run = (...args) => promisify(execFile)(process.execPath, [outfile, ...args])

async function fetchInto(out, pages) {
  const server = createServer(({ url }, response) => response.writeHead(pages[url] ? 200 : 404).end(pages[url]))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const base = `http://127.0.0.1:${server.address().port}`
  return run('--out', out, '--data-url', base, '--root-url', `${base}/db`, '--registrars-url', `${base}/registrars.csv`)
}

test('fetches the TLDs, the registrars and the bootstrap files, and keeps no contact address', async () => {
  const out = folder()
  await fetchInto(out, PAGES)
  expect(readFileSync(join(out, 'root-zone.ts'), 'utf8')).toContain(ROWS)
  expect(readFileSync(join(out, 'tlds.ts'), 'utf8')).toContain("' one three two '")
  expect(readFileSync(join(out, 'registrars.ts'), 'utf8')).toContain(SERVICES)
  const bootstrap = readFileSync(join(out, 'bootstrap.ts'), 'utf8')
  expect(bootstrap).toContain('`one two|https://rdap.example/`')
  expect(bootstrap).toContain('`TAG|https://rdap.example/`')
  expect(bootstrap).not.toContain('@')
})

test('makes the same table from a local copy', async () => {
  const copy = folder()
  const tlds = '# tld\tserver\tsite\none\twhois.nic.one\thttps://one.example\ntwo\twhois.two.example\t\nthree\t\t\n'
  for (const [name, text] of Object.entries({ ...BOOTSTRAP, 'tlds.tsv': tlds, 'registrar-ids.csv': REGISTRARS }))
    writeFileSync(join(copy, name), text)
  await run('--from', copy, '--out', copy)
  expect(readFileSync(join(copy, 'root-zone.ts'), 'utf8')).toContain(ROWS)
  expect(readFileSync(join(copy, 'registrars.ts'), 'utf8')).toContain(SERVICES)
})

test.each([
  ['a page is missing', { '/db/two.html': undefined }, /answered 404/],
  ['a page is something else', { '/db/two.html': 'Down for maintenance' }, /not a delegation record/],
  ['the list of registrars is something else', { '/registrars.csv': 'Down for maintenance' }, /no RDAP service/],
  ['a value would become code', { '/rdap/dns.json': file([['a`b'], URLS]) }, /Unexpected value/],
])('writes nothing when %s', async (_, change, message) => {
  const out = folder()
  await expect(fetchInto(out, { ...PAGES, ...change })).rejects.toThrow(message)
  expect(existsSync(join(out, 'bootstrap.ts'))).toBe(false)
})
