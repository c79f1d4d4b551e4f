/** `--samples`: WHOIS servers on loopback that answer out of the package's invented replies. */
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { type AddressInfo, createServer, type Server } from 'node:net'
import type { Query } from '../../../parsers/parser.js'
import { contains, parsePrefix } from '../../../parsers/values/ip.js'
import { WHOIS_PORT } from '../../config/endpoint.js'
import { ConfigError, type Settings, toSettings } from '../../config/settings.js'
import { parsersOf } from '../../lookup/whois-source.js'
import { Problem } from '../../problem.js'
import { queryOfFile } from '../../query/file-name.js'
import { interpret } from '../../query/free-text.js'
import { pathOf } from '../../query/parse.js'
import { Router } from '../../routing/router.js'

const NAMES = 'whois.nic.example'
const NUMBERS = 'whois.rir.example'
const NO_MATCH: Record<string, string> = {
  [NAMES]: 'No match found.\r\n',
  [NUMBERS]: '%ERROR:101: no entries found\r\n',
}
const MAX_QUERY_BYTES = 1024

interface Sample {
  query: Query
  path: string
  line: unknown
  reply: Buffer
}

/** Found by way of package.json, since this module's depth differs between the source and the build. */
function samplesFolder(host: string): URL {
  let folder = new URL('.', import.meta.url)
  while (!existsSync(new URL('package.json', folder)) && folder.pathname !== '/') folder = new URL('..', folder)
  return new URL(`samples/${host}/`, folder)
}

function readSamples(host: string, settings: Settings): Sample[] {
  const folder = samplesFolder(host)
  const parserFor = parsersOf(settings)
  const router = new Router(settings)
  return readdirSync(folder)
    .filter((name) => name.endsWith('.txt'))
    .map((name) => {
      const question = interpret(queryOfFile(name))
      if (question instanceof Problem) throw new Error(`the sample ${name} is not named after a query`)
      const { query } = question
      const path = pathOf(question, router.implied(query) instanceof Problem ? host : undefined)
      return {
        query,
        path,
        line: parserFor(host, query).request(query),
        reply: readFileSync(new URL(encodeURIComponent(name), folder)),
      }
    })
}

/** A network's sample answers for every address in it. */
function isFor({ query, line }: Sample, asked: string): boolean {
  const range = query.type === 'ip' && parsePrefix(asked.slice(asked.lastIndexOf(' ') + 1))
  return line === asked || (query.type === 'ip' && !!range && contains(query, range))
}

async function startServer(samples: Sample[], noMatch: string): Promise<Server> {
  const server = createServer((socket) => {
    let received = ''
    socket.setEncoding('utf8').setTimeout(10_000, () => socket.destroy())
    socket.on('error', () => socket.destroy())
    socket.on('data', (chunk: string) => {
      if (socket.writableEnded) return
      received += chunk
      if (received.length > MAX_QUERY_BYTES) socket.destroy()
      else if (received.includes('\n'))
        socket.end(samples.find((sample) => isFor(sample, received.trim()))?.reply ?? noMatch)
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.unref()
}

/** Starts the servers, and returns `settings` with the routes to them. They end with the process. */
export async function withSamples(given: Settings): Promise<Settings> {
  if (given.front)
    throw new ConfigError('front: expected none beside --samples, since a front contacts one server only')
  const own = toSettings(JSON.parse(readFileSync(new URL('config.json', samplesFolder(NAMES)), 'utf8')))
  const settings: Settings = {
    ...given,
    servers: new Map([...given.servers, ...own.servers]),
    registries: new Map([...given.registries, ...own.registries]),
    connectTo: new Map(given.connectTo),
    outbound: structuredClone(given.outbound),
    sampleNumbers: { host: NUMBERS, port: WHOIS_PORT },
  }
  const paths: string[] = []
  for (const [host, noMatch] of Object.entries(NO_MATCH)) {
    const samples = readSamples(host, settings)
    const server = await startServer(samples, noMatch)
    settings.connectTo.set(host, { host: '127.0.0.1', port: (server.address() as AddressInfo).port })
    for (const byHost of Object.values(settings.outbound ?? {})) byHost.set(host, false)
    paths.push(...samples.map(({ path }) => path))
  }
  return { ...settings, samplePaths: paths }
}
