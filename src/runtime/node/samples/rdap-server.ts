/** An RDAP service on loopback that answers out of a folder of invented answers. */
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { pathOf } from '../../../query/parse.js'
import { questionOfSample, samplesFolder } from './folder.js'

interface Reply {
  status: number
  body?: string
  location?: string
}

function error(errorCode: number, title: string): Reply {
  return { status: errorCode, body: JSON.stringify({ rdapConformance: ['rdap_level_0'], errorCode, title }) }
}

/** By path. An answer in a subfolder is served under that folder's name, and its plain path redirects there. */
function readReplies(folder: URL, prefix = ''): [path: string, reply: Reply][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Reply][] => {
    const { name } = entry
    if (entry.isDirectory()) return readReplies(new URL(`${name}/`, folder), `${prefix}${name}/`)
    if (!name.endsWith('.json')) return []
    const path = pathOf(questionOfSample(name))
    const body = readFileSync(new URL(encodeURIComponent(name), folder), 'utf8')
    const answer: [string, Reply] = [prefix + path, { status: JSON.parse(body).errorCode ?? 200, body }]
    return prefix ? [answer, [path, { status: 301, location: `/${prefix}${path}` }]] : [answer]
  })
}

/** `paths` are those of its domains, whose answers lead to its name servers. */
export async function startRdapServer(host: string): Promise<{ origin: string; paths: string[] }> {
  const replies = new Map(readReplies(samplesFolder(host)))
  const server = createServer(({ url = '' }, response) => {
    const path = url.slice(1)
    const { status, body, location } =
      replies.get(path) ??
      (/^(?:domain|nameserver)\//.test(path) ? error(404, 'Not found') : error(501, 'Not implemented'))
    response
      .writeHead(status, location ? { Location: location } : { 'Content-Type': 'application/rdap+json' })
      .end(body)
  })
  // A connection that is kept alive must not keep a command from ending.
  server.on('connection', (socket) => socket.unref())
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const { port } = server.address() as AddressInfo
  const paths = [...replies.keys()].filter((path) => path.startsWith('domain/'))
  return { origin: `http://127.0.0.1:${port}`, paths }
}
