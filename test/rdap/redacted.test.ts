import { expect, test } from 'vitest'
import type { ContactField, Withheld } from '../../parsers/record.js'
import { withheldIn, withheldOf } from '../../src/web/client/withheld.js'
import { contact, withContacts } from '../support/present.js'

const removed = (...fields: ContactField[]): Withheld[] => fields.map((field) => ({ field, how: 'removed' }))
const tel = (index: number, type: string) => `$.entities[${index}].vcardArray[1][?(@[1].type=='${type}')]`

test('a withheld extension has its registered name, and never points at the address', () => {
  const details = { address: { city: 'Northby' }, withheld: removed('phoneExt', 'faxExt') }
  expect(withContacts([contact(['registrant'], details), contact(['technical'], details)]).redacted).toEqual([
    { name: { type: 'Registrant Phone Ext' }, method: 'removal', prePath: tel(0, 'voice') },
    { name: { type: 'Registrant Fax Ext' }, method: 'removal', prePath: tel(0, 'fax') },
    { name: { type: 'Tech Phone Ext' }, method: 'removal', prePath: tel(1, 'voice') },
    { name: { description: 'Tech Fax Ext' }, method: 'removal', prePath: tel(1, 'fax') },
  ])
})

test('a withheld extension has no path where its number is shown, and the page still lists it', () => {
  const body = withContacts([
    contact(['registrant'], { status: ['removed'], withheld: removed('email') }),
    contact(['technical'], {
      status: ['removed'],
      phones: ['+44.2079460456'],
      withheld: removed('phoneExt', 'faxExt'),
    }),
  ])
  expect(body.redacted[1]).toEqual({ name: { type: 'Tech Phone Ext' }, method: 'removal' })
  expect(body.entities.map((entity, i) => withheldOf(entity, `$.entities[${i}]`, withheldIn(body)))).toEqual([
    ['email'],
    ['fax extension', 'phone extension'],
  ])
})
