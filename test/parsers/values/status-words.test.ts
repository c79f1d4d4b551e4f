import { expect, test } from 'vitest'
import { readStatusWords } from '../../../parsers/values/status-words.js'

const statusesOf = (value, own = new Map()) => readStatusWords(value, own).flatMap((word) => word.statuses ?? '?')

test.each([
  ['clientHold (https://icann.org/epp#clientHold)', ['client hold']],
  ['ok - Normal state.', ['active']],
  ['pendingDelete / redemptionPeriod', ['pending delete', 'redemption period']],
  ['client_delete_prohibited,client_update_prohibited', ['client delete prohibited', 'client update prohibited']],
  ['clientHold serverHold', ['client hold', 'server hold']],
  ['not active', ['?']],
  ['private', ['?']],
])('reads %s', (value, statuses) => {
  expect(statusesOf(value)).toEqual(statuses)
})

test('lets a registry’s own word win', () => {
  expect(statusesOf('Registered', new Map([['registered', ['inactive']]]))).toEqual(['inactive'])
})
