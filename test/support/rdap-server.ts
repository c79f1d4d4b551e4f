import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { type Start, startGateway, startPair } from './gateway.js'
import type { Answer } from './whois.js'

/** Returns the document for a 200, or nothing if it deals with the response itself. */
export type Handler = (path: string, response: ServerResponse) => unknown

export const FETCHED = "Fetched from the registry's RDAP service"

/** An invented answer for a domain. */
export const rdapDomain = (name: string, rest: object = {}) => ({
  rdapConformance: ['rdap_level_0', 'lantern0'],
  objectClassName: 'domain',
  handle: 'D77-LANTERN',
  ldhName: name,
  status: ['client transfer prohibited'],
  events: [{ eventAction: 'expiration', eventDate: '2033-03-04T05:06:07Z' }],
  nameservers: [{ objectClassName: 'nameserver', ldhName: 'ns1.hosting.example' }],
  entities: [
    {
      objectClassName: 'entity',
      roles: ['registrant'],
      vcardArray: [
        'vcard',
        [
          ['version', {}, 'text', '4.0'],
          ['fn', {}, 'text', 'Mirela Quintavel'],
        ],
      ],
    },
  ],
  lantern0_wick: { trimmedBy: 'Mirela Quintavel', lengths: [1, 2.5, null] },
  notices: [{ title: 'Terms', description: ['Invented terms.'] }],
  ...rest,
})

export const record: Handler = (path) => rdapDomain(path.slice(path.lastIndexOf('/') + 1))

export const sending =
  (status: number, body: string | Uint8Array = '', headers: Record<string, string> = {}): Handler =>
  (_, response) =>
    void response.writeHead(status, headers).end(body)

export const redirectTo = (location: string, status = 302) => sending(status, '', { Location: location })

/** An RDAP service on loopback, until the test ends. `handler` can be replaced while it runs. */
export async function startRdap(handler: Handler) {
  const server = createServer(async (request, response) => {
    rdap.requests.push(request)
    rdap.paths.push(request.url as string)
    rdap.times.push(Date.now())
    rdap.unfinished++
    response.on('close', () => rdap.unfinished--)
    const document = await rdap.handler(request.url as string, response)
    if (document) response.writeHead(200, { 'Content-Type': 'application/rdap+json' }).end(JSON.stringify(document))
  })
  server.on('connection', () => rdap.connections++)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const rdap = {
    handler,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: [] as IncomingMessage[],
    paths: [] as string[],
    times: [] as number[],
    connections: 0,
    unfinished: 0,
  }
  onTestFinished(() => server.close().closeAllConnections())
  return rdap
}

/** A gateway that fetches, with one stand-in for every RDAP service and one for every WHOIS server. */
export async function startTrio(
  handler: Handler,
  config: Config = {},
  start: Start = startGateway,
  answer: Answer = () => '',
) {
  const rdap = await startRdap(handler)
  const fetching: Config = { nativeRdap: 'fallback', nativeRdapVia: 'fetch', rdapConnectTo: { '*': rdap.url } }
  return { rdap, ...(await startPair(answer, { ...fetching, ...config }, start)) }
}

export const isFetched = ({ body }) => body.notices?.some(({ title }) => title === FETCHED) === true
