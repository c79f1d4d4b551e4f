// Baseline: a Hono handler that returns whoiser's parse of the loopback reply.
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { query } from 'whoiser'
import { parseDomainWhois } from 'whoiser/src/parsers.js'

const app = new Hono().get('/domain/:name', async (c) => {
  const name = c.req.param('name')
  return c.json(
    parseDomainWhois(name, await query({ host: '127.0.0.1', port: Number(process.env.WHOIS_PORT), query: name }), true),
  )
})
serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: '127.0.0.1' })
