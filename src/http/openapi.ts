/** The routes, as an OpenAPI 3.1 document. */
import { SEARCHES } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { SEARCH_PATHS } from '../query/parse.js'
import { RDAP_JSON } from '../rdap/types.js'
import { BOOTSTRAP_FILES } from '../routing/bootstrap.js'
import { VERSION } from '../version.js'
import { SUMMARY_SCHEMAS } from './summary-schema.js'

const LOOKUPS: Record<string, string> = {
  '/domain/{name}': 'A domain, in A-labels or U-labels, or a reverse DNS or ENUM name',
  '/nameserver/{name}': 'A name server, where the registry has host objects',
  '/entity/{handle}': 'A contact or organisation',
  '/ip/{address}': 'The smallest network that holds an address',
  '/ip/{address}/{length}': 'The smallest network that holds a prefix',
  '/autnum/{number}': 'An AS number, or the block that holds it',
}

const STATUSES: Record<number, string> = {
  200: 'The RFC 9083 object or search results',
  302: "A redirect to the registry's own RDAP service",
  304: 'Not modified',
  400: 'The query is malformed, or the registry calls it invalid',
  401: 'The token is wrong, or one is required',
  403: 'The privacy policy withholds the value asked by',
  404: 'There is no such object; or, with "reserved" in the title, the name is reserved',
  422: 'The search pattern is not supported',
  429: 'A rate limit was reached; see Retry-After',
  501: 'The registry has no service for this query',
  502: 'The registry failed, or its reply was not understood',
  504: 'The deadline passed',
}

const NAME = 'A domain, or a host name or URL, which is reduced to its registrable domain'

function parameter(name: string, place: 'path' | 'query', description?: string): object {
  return { name, in: place, required: place === 'path', description, schema: { type: 'string' } }
}

function ref(kind: 'parameters' | 'responses' | 'schemas', name: string | number): object {
  return { $ref: `#/components/${kind}/${name}` }
}

function query(summary: string, own: object[]): object {
  const shared = ['server', 'explain'].map((name) => ref('parameters', name))
  const responses = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, ref('responses', status)]))
  return { get: { summary, parameters: [...own, ...shared], responses } }
}

function plain(summary: string, type: string): object {
  return { get: { summary, responses: { 200: { description: summary, content: { [type]: {} } } } } }
}

function response(status: number, description: string): object {
  const schema = ref('schemas', status >= 400 ? 'Error' : 'Response')
  return status === 304 ? { description } : { description, content: { [RDAP_JSON]: { schema } } }
}

function summaryPath(): object {
  const json = (name: string): object => ({ 'application/json': { schema: ref('schemas', name) } })
  const failures = [400, 429, 501, 502, 504].map((status) => {
    // A client over its own limit is refused before the name is read.
    const refusal = status === 429 && { [RDAP_JSON]: { schema: ref('schemas', 'Error') } }
    return [status, { description: STATUSES[status], content: { ...json('SummaryFailure'), ...refusal } }]
  })
  return {
    get: {
      summary: 'A domain in short, with the days until it expires',
      parameters: [parameter('name', 'path', NAME), ref('parameters', 'server')],
      responses: {
        200: { description: 'The name is registered, not registered or reserved', content: json('Summary') },
        401: ref('responses', 401),
        ...Object.fromEntries(failures),
      },
    },
  }
}

function probePath(): object {
  return {
    get: {
      summary: "A domain's expiry as Prometheus metrics, under domain_exporter's names",
      parameters: [
        { ...parameter('target', 'query', NAME), required: true },
        parameter('host', 'query', 'Ignored, so that a job written for domain_exporter works as it is'),
        ref('parameters', 'server'),
      ],
      responses: {
        200: { description: 'The gauges. A failed lookup has domain_probe_success 0', content: { 'text/plain': {} } },
        400: response(400, 'There is no target'),
        401: ref('responses', 401),
        429: response(429, 'The client is over its limit; see Retry-After'),
      },
    },
  }
}

export function openApi({ tokens, requireToken }: Settings, base: string): object {
  const strings = { type: 'array', items: { type: 'string' } }
  const lookups = Object.entries(LOOKUPS).map(([path, summary]) => {
    const keys = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => parameter(name, 'path'))
    return [path, query(summary, keys)]
  })
  const searches = SEARCH_PATHS.map((path) => {
    const own = SEARCHES.filter((search) => search.startsWith(`${path}?`)).map((search) =>
      parameter(search.slice(path.length + 1), 'query'),
    )
    return [`/${path}`, query(`Searches ${path} by exactly one parameter`, own)]
  })
  const bootstraps = BOOTSTRAP_FILES.map((name) => [
    `/bootstrap/${name}.json`,
    plain('An RFC 9224 bootstrap file', 'application/json'),
  ])
  return {
    openapi: '3.1.0',
    info: {
      title: 'whois2rdap',
      version: VERSION,
      description: "RDAP (RFC 9082, RFC 9083), translated from WHOIS or fetched from a registry's own service.",
    },
    servers: [{ url: base }],
    security: tokens.length > 0 ? [{ bearer: [] }, { basic: [] }, ...(requireToken ? [] : [{}])] : undefined,
    paths: {
      ...Object.fromEntries([...lookups, ...searches, ...bootstraps]),
      '/summary/{name}': summaryPath(),
      '/probe': probePath(),
      '/help': plain('What this service supports', RDAP_JSON),
      '/healthz': plain('Whether the process is up', 'application/json'),
      '/metrics': plain('Prometheus metrics, on Node', 'text/plain'),
    },
    components: {
      parameters: {
        server: parameter('server', 'query', 'The WHOIS host to ask: one of the built-in tables or the configuration'),
        explain: parameter(
          'whois2rdap_explain',
          'query',
          "1 adds the registry's text, and what each WHOIS line became",
        ),
      },
      responses: Object.fromEntries(
        Object.entries(STATUSES).map(([status, description]) => [status, response(Number(status), description)]),
      ),
      schemas: {
        Response: { type: 'object', required: ['rdapConformance'], properties: { rdapConformance: strings } },
        Error: {
          type: 'object',
          required: ['rdapConformance', 'errorCode', 'title', 'description'],
          properties: {
            rdapConformance: strings,
            errorCode: { type: 'integer' },
            title: { type: 'string' },
            description: strings,
          },
        },
        ...SUMMARY_SCHEMAS,
      },
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' }, basic: { type: 'http', scheme: 'basic' } },
    },
  }
}
