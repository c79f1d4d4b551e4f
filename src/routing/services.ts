/** Which RDAP service holds a name, a number or a handle, by IANA's bootstrap files (RFC 9224). */
import { contains, type IpRange, parsePrefix } from '../../parsers/values/ip.js'
import { lazy } from '../lazy.js'
import { BOOTSTRAP, type BootstrapName } from './tables/bootstrap.js'
import { UNLISTED_RDAP } from './unlisted-rdap.js'

/** An object tag's service is without its list of contacts. */
export interface BootstrapFile {
  publication: string
  services: [entries: string[], urls: string[]][]
}

type Files = Partial<Record<BootstrapName, BootstrapFile>>

function builtIn(name: BootstrapName): BootstrapFile {
  const { publication, services } = BOOTSTRAP[name]
  return {
    publication,
    services: services.split('\n').map((row) => {
      const [entries = '', urls = ''] = row.split('|')
      return [entries.split(' '), urls.split(' ')]
    }),
  }
}

/** What follows a handle's last hyphen. */
export function tagOf(handle: string): string {
  return /.-([a-z0-9]{1,8})$/i.exec(handle)?.[1]?.toUpperCase() ?? ''
}

/** One edition of the files: the built-in ones, but for those given. Each index is built on first use. */
export class BootstrapRegistry {
  constructor(private readonly files: Files = {}) {}

  private readonly zones = lazy(() => {
    const index = new Map<string, { url: string; listed: boolean }>()
    for (const [url, tlds] of Object.entries(UNLISTED_RDAP)) {
      for (const tld of tlds.split(' ')) index.set(tld, { url, listed: false })
    }
    for (const [tld, url] of this.entries('dns')) index.set(tld, { url, listed: true })
    return index
  })

  /** Longest prefixes first (RFC 9224 §5). */
  private readonly ranges = lazy(() =>
    [...this.entries('ipv4'), ...this.entries('ipv6')]
      .flatMap(([prefix, url]) => {
        const range = parsePrefix(prefix)
        return range ? [{ range, url }] : []
      })
      .sort((a, b) => Number(a.range.last - a.range.first - (b.range.last - b.range.first))),
  )

  private readonly asns = lazy(() =>
    this.entries('asn').map(([block, url]) => {
      const [first = 0, last = first] = block.split('-').map(Number)
      return { first, last, url }
    }),
  )

  private readonly tags = lazy(() => new Map(this.entries('object-tags').map(([tag, url]) => [tag.toUpperCase(), url])))

  private readonly hosts = lazy(() => {
    const listed = (Object.keys(BOOTSTRAP) as BootstrapName[]).flatMap((name) => this.entries(name))
    return new Set([...listed.map(([, url]) => url), ...Object.keys(UNLISTED_RDAP)].map((url) => url.split('/')[2]))
  })

  /** A later edition. */
  with(name: BootstrapName, file: BootstrapFile): BootstrapRegistry {
    return new BootstrapRegistry({ ...this.files, [name]: file })
  }

  file(name: BootstrapName): BootstrapFile {
    return this.files[name] ?? builtIn(name)
  }

  /** A TLD's own RDAP service; `listed` if IANA's dns.json has it. */
  forZone(tld: string): { url: string; listed: boolean } | undefined {
    return this.zones().get(tld)
  }

  /** The host of that service, which shows who operates the TLD; empty where there is none. */
  operatorOf(tld: string): string {
    return this.forZone(tld)?.url.split('/')[2] ?? ''
  }

  forRange(range: IpRange): string | undefined {
    return this.ranges().find((service) => contains(service.range, range))?.url
  }

  forAsn(n: number): string | undefined {
    return this.asns().find(({ first, last }) => first <= n && n <= last)?.url
  }

  /** By RFC 8521's tags. APNIC registered `APNIC`, but its handles end in `-AP`. */
  forHandle(handle: string): string | undefined {
    const tag = tagOf(handle)
    return this.tags().get(tag === 'AP' ? 'APNIC' : tag)
  }

  hasHost(host: string): boolean {
    return this.hosts().has(host)
  }

  /** Each entry of a file with its service's best URL, which ends in a slash. */
  private entries(name: BootstrapName): [entry: string, url: string][] {
    return this.file(name).services.flatMap(([keys, urls]) => {
      const url = urls.find((candidate) => candidate.startsWith('https:')) ?? urls[0] ?? ''
      return keys.map((key): [string, string] => [key, url.endsWith('/') ? url : `${url}/`])
    })
  }
}

export const BUILT_IN_SERVICES: BootstrapRegistry = new BootstrapRegistry()
