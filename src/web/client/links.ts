/** Every link on the page is made here. */
import { el, withAttributes } from './dom.js'

/** A URL of this gateway, whether or not the page's own path ends in a slash. */
export function gatewayUrl(path: string): string {
  return `${location.origin}${location.pathname.replace(/\/$/, '')}/${path}`
}

/** Anything but an http(s) URL stays text. */
export function webLink(url: string, text: string = url): HTMLElement {
  if (!/^https?:\/\/\S+$/i.test(url)) return el('span', '', text)
  return withAttributes(el('a', '', text), { href: url, rel: 'noreferrer nofollow' })
}

export function searchOf(query: string): string {
  return `?${new URLSearchParams({ q: query })}`
}

/** A list stands in the fragment, since a server takes no URL that long. */
export function fragmentOf(list: string): string {
  return `#${new URLSearchParams({ list })}`
}

/** Looks the names of `list` up on this page. */
export function listLink(list: string, text: string): HTMLElement {
  return withAttributes(el('a', '', text), { href: fragmentOf(list), 'data-query': list })
}

/** Looks `query` up on this page. */
export function lookupLink(query: string, text: string = query): HTMLElement {
  return withAttributes(el('a', '', text), { href: searchOf(query), 'data-query': query })
}

/** A lookup on this page if `url` is one of the gateway's, whose URLs start with `base`. */
export function ownLink(url: string | undefined, base: string | undefined, text: string): HTMLElement | string {
  return url?.startsWith(`${base}/`) ? lookupLink(url.slice(`${base}/`.length), text) : text
}
