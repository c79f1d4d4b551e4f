import { once } from 'node:events'
import { Agent, type IncomingMessage, request } from 'node:http'

/** It lets go of an idle connection well before a server would. */
const agent = new Agent({ keepAlive: true, timeout: 2000 })

/** Asks as `fetch` does, but follows no redirect. Over thousands of requests, `fetch` costs as much as the gateway. */
export function client(url: string) {
  return async (path: string, { method, headers: given, body, signal }: RequestInit = {}) => {
    const sent = { accept: '*/*', ...Object.fromEntries(new Headers(given)) }
    const asking = request(url + path, { agent, method, headers: sent, signal })
    // Once the response has begun, a failure shows in reading it.
    asking.on('error', () => {}).end(body)
    const [response] = (await once(asking, 'response')) as [IncomingMessage]
    const text = Buffer.concat(await response.toArray()).toString()
    const headers = new Headers(Object.entries(response.headersDistinct).map(([name, all]) => [name, all.join(', ')]))
    const isJson = text !== '' && /json/.test(headers.get('content-type') ?? '')
    return { status: response.statusCode, headers, text, body: isJson ? JSON.parse(text) : undefined }
  }
}
