/** `npm run dev:edge` runs the samples' servers in Node, and tells the Worker the way to them. */
import type { RegistryDefinition } from '../../../parsers/domains/dialect/definition.js'
import type { Endpoint } from '../../config/endpoint.js'
import { ConfigError, type Settings } from '../../config/settings.js'
import { withSampleServices } from '../sample-services.js'

export interface SampleRoutes extends Pick<Settings, 'sampleNumbers' | 'samplePaths'> {
  servers: [string, Endpoint][]
  connectTo: [string, Endpoint][]
  rdapConnectTo: [string, string][]
  registries: [string, RegistryDefinition][]
}

export function toSampleRoutes(settings: Settings): SampleRoutes {
  const { servers, connectTo, rdapConnectTo, registries, sampleNumbers, samplePaths } = settings
  return {
    servers: [...servers],
    connectTo: [...connectTo],
    rdapConnectTo: [...rdapConnectTo],
    registries: [...registries],
    sampleNumbers,
    samplePaths,
  }
}

export function withSampleRoutes(given: Settings, routes: SampleRoutes): Settings {
  if (given.front)
    throw new ConfigError('front: expected none beside the samples, since a front contacts one server only')
  const settings: Settings = {
    ...given,
    servers: new Map([...given.servers, ...routes.servers]),
    connectTo: new Map([...given.connectTo, ...routes.connectTo]),
    registries: new Map([...given.registries, ...routes.registries]),
    sampleNumbers: routes.sampleNumbers,
  }
  return withSampleServices(settings, new Map(routes.rdapConnectTo), routes.samplePaths ?? [])
}
