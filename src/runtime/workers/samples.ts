/** `npm run dev:edge` runs the samples' WHOIS servers in Node, and tells the Worker the way to them. */
import type { RegistryDefinition } from '../../../parsers/domains/dialect/definition.js'
import type { Endpoint } from '../../config/endpoint.js'
import { ConfigError, type Settings } from '../../config/settings.js'

export interface SampleRoutes extends Pick<Settings, 'sampleNumbers' | 'samplePaths'> {
  servers: [string, Endpoint][]
  connectTo: [string, Endpoint][]
  registries: [string, RegistryDefinition][]
}

export function toSampleRoutes({ servers, connectTo, registries, sampleNumbers, samplePaths }: Settings): SampleRoutes {
  return { servers: [...servers], connectTo: [...connectTo], registries: [...registries], sampleNumbers, samplePaths }
}

export function withSampleRoutes(given: Settings, routes: SampleRoutes): Settings {
  if (given.front)
    throw new ConfigError('front: expected none beside the samples, since a front contacts one server only')
  return {
    ...given,
    ...routes,
    servers: new Map([...given.servers, ...routes.servers]),
    connectTo: new Map([...given.connectTo, ...routes.connectTo]),
    registries: new Map([...given.registries, ...routes.registries]),
  }
}
