/** What a built-in registry's file says as code, where data cannot say it. */
import type { Role } from '../../record.js'
import type { ContactLabelField, LabelTarget, RegistryDefinition } from './definition.js'
import type { FieldName, Meaning } from './labels.js'

/** A line, as far as a quirk may see and change it. With no label, it is text. */
export interface LabelledLine {
  readonly text: string
  label: string
  value: string
  meaning: Meaning | undefined
}

export type Part = [target: LabelTarget, value: string]

export interface Quirks {
  /** Runs before the layout, for lines whose meaning depends on their neighbours. */
  relabel?(lines: LabelledLine[]): void
  /**
   * For each field, what a value in the registry's own form stands for. Undefined leaves it to the common rules.
   * The parts must hold all that the value says; an `unmapped` one keeps the line.
   */
  parts?: { [field in FieldName]?: (value: string, role: Role | undefined) => Part[] | undefined }
  /** Further hosts of the registry's own that its absences name, and that are no pointer elsewhere. */
  mentions?: string[]
  /** The abuse contact is the registry's own, and so does not go under the registrar. */
  hasOwnAbuse?: boolean
  /** The fields of the first lines of a contact without labels. By default the first is the name. */
  firstLines?(lines: string[]): ContactLabelField[]
}

export interface BuiltInRegistry extends RegistryDefinition {
  quirks?: Quirks
}

const MAX_ADDRESS_LINES = 6

/**
 * For an address that goes on with no indent: all that stands between it and the field `next` is part of it.
 * Of two such fields in reach, the first is the holder's own text.
 */
export function addressUntil(next: FieldName): Quirks['relabel'] {
  return (lines) => {
    for (let at = 0; at < lines.length; at++) {
      const { label, meaning } = lines[at] as LabelledLine
      if (meaning?.field !== 'address' || meaning.owner) continue
      const reach = lines.slice(at + 1, at + 1 + MAX_ADDRESS_LINES)
      const count = reach.findLastIndex((line) => line.meaning?.field === next && !line.meaning.owner)
      for (const part of reach.slice(0, Math.max(count, 0))) Object.assign(part, { label, meaning, value: part.text })
      at += Math.max(count, 0)
    }
  }
}
