/** The gateways behind the library's calls: one for each configuration, so that calls share a cache and pacing. */
import { LRUCache } from 'lru-cache'
import type { Config } from '../config/config.js'
import { type Settings, toSettings } from '../config/settings.js'
import { LookupService } from '../lookup/service.js'
import { Deferred } from '../platform/deferred.js'
import type { Defer } from '../platform/platform.js'
import { type NodePlatform, nodePlatform } from '../runtime/node/platform.js'

const MAX_INSTANCES = 16
/** Calls that follow each other keep their connection to Redis. */
const IDLE_MS = 250

export class Instance {
  readonly settings: Settings
  readonly service: LookupService
  readonly defer: Defer
  private readonly platform: NodePlatform
  private readonly deferred = new Deferred()
  private users = 0
  private idle: ReturnType<typeof setTimeout> | undefined

  constructor(config: Config) {
    this.settings = { ...toSettings(config), refreshTables: false }
    this.platform = nodePlatform(this.settings, false)
    this.service = new LookupService(this.settings, this.platform)
    this.defer = this.deferred.add
  }

  /** Marks the instance as in use, until the function that this returns is called. */
  hold(): () => void {
    this.users++
    return () => {
      this.users--
      clearTimeout(this.idle)
      if (this.platform.rest) this.idle = setTimeout(() => this.rest(), IDLE_MS).unref()
    }
  }

  private async rest(): Promise<void> {
    await this.deferred.finish()
    if (this.users === 0) await this.platform.rest?.()
  }
}

const instances = new LRUCache<string, Instance>({ max: MAX_INSTANCES })

function inOrder(_key: string, value: unknown): unknown {
  const isPlain = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isPlain ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value
}

/** Configurations that say the same share an instance, even if each call writes its own. */
export function instanceFor(config: Config): Instance {
  const key = JSON.stringify(config, inOrder)
  const instance = instances.get(key) ?? new Instance(config)
  instances.set(key, instance)
  return instance
}
