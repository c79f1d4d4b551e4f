/** Keeps the box, the URL and the result in step. */
import type { Setup } from '../contract.js'
import { ask } from './ask.js'
import { createBox } from './box.js'
import { el, find } from './dom.js'
import { gatewayUrl, listLink, lookupLink, webLink } from './links.js'
import { ListView } from './list-view.js'
import { readList } from './names.js'
import { type Place, placeInUrl, placeOf, urlOf } from './place.js'
import { loadingView, resultView, type View } from './result.js'

const { samples, zones }: Setup = JSON.parse(find('#setup').textContent ?? '')
const box = createBox(zones, go)
const main = find('main')
/** By their text, so that Back finds a table as it was. A list goes on while one of its names is looked at. */
const lists = new Map<string, ListView>()
let pending: AbortController | undefined
let lastFollowed: HTMLElement | undefined

function show(view: View | undefined): void {
  main.replaceChildren(...(view?.parts ?? []))
  find('#status').textContent = view?.status ?? ''
}

function announce({ element, status }: ListView): void {
  if (element.isConnected) find('#status').textContent = status
}

function showList(text: string): void {
  // Two lists at once would each take the connections that one is allowed.
  for (const [other, list] of lists) if (other !== text) list.stop()
  const list = lists.get(text) ?? new ListView(text, announce)
  lists.set(text, list)
  show({ parts: [list.element], status: list.status })
  if (lastFollowed?.isConnected) lastFollowed.focus({ preventScroll: true })
}

async function followUrl(): Promise<void> {
  const place = placeInUrl()
  const { text, isList } = place
  pending?.abort()
  pending = new AbortController()
  const { signal } = pending
  box.show(place)
  document.title = text ? `${isList ? 'List' : text} · whois2rdap` : 'whois2rdap'
  document.body.classList.toggle('asked', text !== '')
  if (isList) return showList(text)
  show(text ? loadingView(text) : undefined)
  if (!text) return box.focus()
  const received = await ask(text, signal)
  if (!signal.aborted) show(resultView(received, text))
}

function go(place: Place): void {
  if (urlOf(place) !== urlOf(placeInUrl())) history.pushState(null, '', urlOf(place))
  if (place.isList) {
    lists.get(place.text)?.stop()
    lists.delete(place.text)
  }
  void followUrl()
}

document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest<HTMLElement>('a[data-query]')
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return
  event.preventDefault()
  if (link.closest('table')) lastFollowed = link
  // The link is about to go, and the keyboard's place would go with it.
  main.focus({ preventScroll: true })
  go(placeOf(link.dataset.query ?? ''))
  scrollTo(0, 0)
})
addEventListener('popstate', followUrl)

const sampleNames = samples.filter((sample) => readList(sample).names.length > 0 && !/[/?]|\.arpa$/.test(sample))
const sampleList = sampleNames.length > 1 ? [listLink(sampleNames.join('\n'), 'a list of domains')] : []
find('#samples').append(el('span', '', 'Try'), ...sampleList, ...samples.map((sample) => lookupLink(sample)))
find('#samples').hidden = samples.length === 0
find('footer').append(webLink(gatewayUrl('help'), 'About this service'), webLink(gatewayUrl('openapi.json'), 'OpenAPI'))
main.tabIndex = -1
void followUrl()
