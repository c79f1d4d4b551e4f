/**
 * Writes the built-in tables from IANA's data: `npm run tables`, or `npm run tables -- --from DIR` for a local copy.
 * DIR holds the five bootstrap files, `registrar-ids.csv` and `tlds.tsv` (TLD, WHOIS server, web site).
 */

import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { parse } from 'csv-parse/sync'
import { parseUrl } from '../parsers/values/url.js'

interface Tld {
  name: string
  server: string
  website: string
}

interface Source {
  bootstrap(name: string): Promise<string>
  registrars(): Promise<string>
  tlds(): Promise<Tld[]>
}

const BOOTSTRAP_FILES = ['dns', 'ipv4', 'ipv6', 'asn', 'object-tags']
const HEADER = "// Written by scripts/make-tables.ts from IANA's data. Do not edit.\n"
const PARALLEL_FETCHES = 4

function dataLines(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith('#'))
}

function localCopy(directory: string): Source {
  const read = (file: string): Promise<string> => readFile(join(directory, file), 'utf8')
  return {
    bootstrap: (name) => read(`${name}.json`),
    registrars: () => read('registrar-ids.csv'),
    tlds: async () =>
      dataLines(await read('tlds.tsv')).map((line) => {
        const [name = '', server = '', website = ''] = line.split('\t')
        return { name, server, website }
      }),
  }
}

async function download(url: string): Promise<string> {
  const response = await fetch(url, { signal: AbortSignal.timeout(30_000) })
  if (!response.ok) throw new Error(`${url} answered ${response.status}`)
  return response.text()
}

function readRootEntry(name: string, page: string): Tld {
  // Any other page would read as "this TLD has no server".
  if (!/Delegation Record/i.test(page)) throw new Error(`The page for .${name} is not a delegation record`)
  const server = /WHOIS Server:\s*<\/b>\s*([^\s<]*)/i.exec(page)?.[1] ?? ''
  const website = /URL for registration services:\s*<\/b>\s*<a href="([^"]*)"/i.exec(page)?.[1] ?? ''
  return { name, server, website: website.replaceAll('&amp;', '&') }
}

function iana(dataUrl: string, rootUrl: string, registrarsUrl: string): Source {
  return {
    bootstrap: (name) => download(`${dataUrl}/rdap/${name}.json`),
    registrars: () => download(registrarsUrl),
    async tlds() {
      const list = await download(`${dataUrl}/TLD/tlds-alpha-by-domain.txt`)
      const pending = dataLines(list).map((line) => line.trim().toLowerCase())
      const tlds: Tld[] = []
      const work = async (): Promise<void> => {
        for (let name = pending.pop(); name; name = pending.pop()) {
          tlds.push(readRootEntry(name, await download(`${rootUrl}/${name}.html`)))
        }
      }
      await Promise.all(Array.from({ length: PARALLEL_FETCHES }, work))
      return tlds
    },
  }
}

/** Values are joined by spaces inside a template literal, so each must be inert there. */
function word(value: string): string {
  if (!/^[\w.:/~%?&=#+,@-]+$/.test(value)) throw new Error(`Unexpected value in IANA's data: ${JSON.stringify(value)}`)
  return value
}

function rootZoneTable(tlds: Tld[]): string {
  const rows = tlds.map(({ name, server, website }) => {
    const host = server.trim().toLowerCase()
    const site = (/^https?:\/\//i.test(website) && parseUrl(website)?.href) || ''
    return [name, host === `whois.nic.${name}` ? '+' : host || '-', site].filter(Boolean).map(word).join(' ')
  })
  return `${HEADER}
/** A line a TLD: its name, its WHOIS server (\`+\` for whois.nic.TLD, \`-\` for none) and its web site, if any. */
export const ROOT_ZONE: string = \`${rows.sort().join('\n')}\`
`
}

function tldTable(tlds: Tld[]): string {
  const names = tlds.map(({ name }) => word(name)).sort()
  return `${HEADER}
/** Every TLD, with a space on either side. */
export const TLDS: string = ' ${names.join(' ')} '
`
}

function registrarTable(csv: string): string {
  const idsByUrl = new Map<string, string[]>()
  const rows = parse<Record<string, string>>(csv, { columns: true, bom: true, trim: true, skip_empty_lines: true })
  for (const { ID: id = '', 'RDAP Base URL': given = '' } of rows) {
    if (!/^\d+$/.test(id) || !/^https?:\/\//i.test(given)) continue
    // Some registrars have given IANA a query for a domain, or left out the last slash.
    const url = new URL(given).href.replace(/(?:\/domain(?:\/[^/]+)?)?\/?$/i, '/')
    idsByUrl.set(url, [...(idsByUrl.get(url) ?? []), id])
  }
  if (idsByUrl.size === 0) throw new Error('The list of registrars has no RDAP service')
  const lines = [...idsByUrl].map(([url, ids]) => [word(url), ...ids].join(' '))
  return `${HEADER}
/** A line an RDAP service: its base URL, then the IANA IDs of the registrars that it answers for. */
export const REGISTRAR_SERVICES: string = \`${lines.sort().join('\n')}\`
`
}

async function bootstrapTable(source: Source): Promise<string> {
  const files: string[] = []
  for (const name of BOOTSTRAP_FILES) {
    const file: { publication: string; services: string[][][] } = JSON.parse(await source.bootstrap(name))
    // Object tags have a third, leading list, of contact addresses, which is left out.
    const rows = file.services.map((lists) =>
      lists
        .slice(-2)
        .map((list) => list.map(word).join(' '))
        .join('|'),
    )
    files.push(`  '${name}': { publication: '${word(file.publication)}', services: \`${rows.join('\n')}\` },\n`)
  }
  return `${HEADER}
export type BootstrapName = ${BOOTSTRAP_FILES.map((name) => `'${name}'`).join(' | ')}

/** RFC 9224's files. A line a service: its entries, then \`|\`, then its URLs. */
export const BOOTSTRAP: Record<BootstrapName, { publication: string; services: string }> = {
${files.join('')}}
`
}

const { values: options } = parseArgs({
  options: {
    from: { type: 'string' },
    out: { type: 'string' },
    'data-url': { type: 'string', default: 'https://data.iana.org' },
    'root-url': { type: 'string', default: 'https://www.iana.org/domains/root/db' },
    'registrars-url': { type: 'string', default: 'https://www.iana.org/assignments/registrar-ids/registrar-ids-1.csv' },
  },
})
const source =
  options.from === undefined
    ? iana(options['data-url'], options['root-url'], options['registrars-url'])
    : localCopy(options.from)
// Everything is read before anything is written, so that a failure leaves the old tables.
const bootstrap = await bootstrapTable(source)
const tlds = await source.tlds()
if (tlds.length === 0) throw new Error('The list of TLDs is empty')
const tables: Record<string, string> = {
  'src/routing/tables/bootstrap.ts': bootstrap,
  'src/routing/tables/root-zone.ts': rootZoneTable(tlds),
  'src/routing/tables/registrars.ts': registrarTable(await source.registrars()),
  'parsers/tables/tlds.ts': tldTable(tlds),
}
for (const [path, text] of Object.entries(tables)) {
  const file = options.out ? join(options.out, basename(path)) : fileURLToPath(new URL(`../${path}`, import.meta.url))
  await mkdir(dirname(file), { recursive: true })
  await writeFile(file, text)
}
console.log(`Wrote ${tlds.length} TLDs, ${BOOTSTRAP_FILES.length} bootstrap files and the registrars' services`)
