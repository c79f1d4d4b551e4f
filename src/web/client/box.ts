/** The box: one line for a query, or several for a list. It is always a textarea, since an input drops pasted newlines. */
import { find } from './dom.js'
import { hasLines } from './names.js'
import { type Place, placeOf } from './place.js'

export interface Box {
  show(place: Place): void
  focus(): void
}

/** `zones` are those of a front. */
export function createBox(zones: string[] | undefined, onSubmit: (place: Place) => void): Box {
  const form = find<HTMLFormElement>('form')
  const field = find<HTMLTextAreaElement>('textarea')
  const toggle = find('#list-mode')
  const hint = find('#list-hint')
  const under = zones && `under ${zones.map((zone) => `.${zone}`).join(', ')}`
  const prompts = {
    one: under ? `A name ${under}` : 'Domain, URL, IP, AS number or handle',
    many: under ? `Names ${under}` : 'Domains or URLs',
  }
  let isListMode = false

  function setMode(isList: boolean): void {
    isListMode = isList
    form.classList.toggle('many', isList)
    toggle.setAttribute('aria-pressed', `${isList}`)
    hint.hidden = !isList
    field.placeholder = isList ? prompts.many : prompts.one
    field.setAttribute('aria-label', field.placeholder)
    field.enterKeyHint = isList ? 'enter' : 'search'
    if (isList) field.setAttribute('aria-describedby', hint.id)
    else field.removeAttribute('aria-describedby')
    // Dragging the corner leaves a height behind.
    if (!isList) field.style.removeProperty('height')
  }

  /** Kept while the box is one line, which cannot show it. */
  let putAside = ''
  toggle.addEventListener('click', () => {
    if (isListMode && hasLines(field.value)) [putAside, field.value] = [field.value, '']
    else if (!isListMode && field.value === '') field.value = putAside
    setMode(!isListMode)
    field.focus()
  })
  field.addEventListener('input', () => {
    if (isListMode) return
    if (hasLines(field.value)) setMode(true)
    // One cell of a spreadsheet comes with a newline.
    else if (field.value.includes('\n')) field.value = field.value.trim()
  })
  field.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing) return
    if (event.shiftKey) setMode(true)
    if (isListMode && !event.ctrlKey && !event.metaKey) return
    event.preventDefault()
    form.requestSubmit()
  })
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    onSubmit(placeOf(field.value, isListMode))
  })

  return {
    show({ text, isList }: Place): void {
      field.value = text
      setMode(isList)
      field.scrollTop = 0
    },
    focus: () => field.focus(),
  }
}
