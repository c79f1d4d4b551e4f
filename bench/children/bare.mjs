// Baseline: node:http sending a given response.
import { createServer } from 'node:http'

const { headers, text } = JSON.parse(process.env.RESPONSE)
const body = Buffer.from(text)
createServer((_, response) => response.writeHead(200, headers).end(body)).listen(process.env.PORT, '127.0.0.1')
