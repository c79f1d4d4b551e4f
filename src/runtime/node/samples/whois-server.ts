/** A WHOIS server on loopback that answers out of a folder of replies. */
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import type { Query } from '../../../../parsers/parser.js'
import { contains, parsePrefix } from '../../../../parsers/values/ip.js'
import type { Endpoint } from '../../../config/endpoint.js'
import type { Settings } from '../../../config/settings.js'
import { parsersOf } from '../../../lookup/parsers.js'
import { Problem } from '../../../problem.js'
import { pathOf } from '../../../query/parse.js'
import { Router } from '../../../routing/router.js'
import { questionOfSample, samplesFolder } from './folder.js'

const MAX_QUERY_BYTES = 1024

export interface Sample {
  query: Query
  /** The RDAP path that it answers. */
  path: string
  line: unknown
  reply: Uint8Array
}

export function samplesOf(host: string, settings: Settings): Sample[] {
  const folder = samplesFolder(host)
  const parserFor = parsersOf(settings)
  const router = new Router(settings)
  return readdirSync(folder)
    .filter((name) => name.endsWith('.txt'))
    .map((name) => {
      const question = questionOfSample(name)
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

export async function startWhoisServer(samples: Sample[], noMatch: string): Promise<Endpoint> {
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
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const { port } = server.address() as AddressInfo
  return { host: '127.0.0.1', port }
}
