/** What the page shows, as its URL says it. */
import { fragmentOf, searchOf } from './links.js'
import { isList } from './names.js'

export interface Place {
  text: string
  isList: boolean
}

/** A list is not trimmed, since its first cell may be empty and its lines are counted. */
export function placeOf(text: string, isListMode = false): Place {
  const isMany = text.trim() !== '' && (isListMode || isList(text))
  return { text: isMany ? text : text.trim(), isList: isMany }
}

export function placeInUrl(): Place {
  const list = new URLSearchParams(location.hash.slice(1)).get('list')
  return list ? placeOf(list, true) : placeOf(new URLSearchParams(location.search).get('q') ?? '')
}

export function urlOf({ text, isList }: Place): string {
  return location.origin + location.pathname + (text && (isList ? fragmentOf(text) : searchOf(text)))
}
