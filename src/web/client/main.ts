/** Keeps the box, the URL and the result in step. */
import type { Setup } from '../contract.js'
import { ask } from './ask.js'
import { el } from './dom.js'
import { gatewayUrl, lookupLink, searchOf, webLink } from './links.js'
import { loadingView, resultView, type View } from './result.js'

const find = <T extends HTMLElement>(selector: string): T => document.querySelector(selector) as T
const box = find<HTMLInputElement>('input')
const main = find('main')
let pending: AbortController | undefined

function show(view: View | undefined): void {
  main.replaceChildren(...(view?.parts ?? []))
  find('#status').textContent = view?.status ?? ''
}

function queryInUrl(): string {
  return new URLSearchParams(location.search).get('q')?.trim() ?? ''
}

async function followUrl(): Promise<void> {
  const text = queryInUrl()
  pending?.abort()
  pending = new AbortController()
  const { signal } = pending
  box.value = text
  document.title = text ? `${text} · whois2rdap` : 'whois2rdap'
  document.body.classList.toggle('asked', text !== '')
  show(text ? loadingView(text) : undefined)
  if (!text) return box.focus()
  const received = await ask(text, signal)
  if (!signal.aborted) show(resultView(received, text))
}

function go(text: string): void {
  if (text !== queryInUrl()) history.pushState(null, '', location.origin + location.pathname + searchOf(text))
  void followUrl()
}

find('form').addEventListener('submit', (event) => {
  event.preventDefault()
  go(box.value.trim())
})
document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest<HTMLElement>('a[data-query]')
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return
  event.preventDefault()
  // The link is about to go, and the keyboard's place would go with it.
  if (main.contains(link)) main.focus({ preventScroll: true })
  scrollTo(0, 0)
  go(link.dataset.query ?? '')
})
addEventListener('popstate', followUrl)

const { samples, zones }: Setup = JSON.parse(find('#setup').textContent ?? '')
if (zones) {
  box.placeholder = `A name under ${zones.map((zone) => `.${zone}`).join(', ')}`
  box.setAttribute('aria-label', box.placeholder)
}
find('#samples').append(el('span', '', 'Try'), ...samples.map((sample) => lookupLink(sample)))
find('#samples').hidden = samples.length === 0
find('footer').append(webLink(gatewayUrl('help'), 'About this service'), webLink(gatewayUrl('openapi.json'), 'OpenAPI'))
main.tabIndex = -1
void followUrl()
