import { takingTurns } from '../../behaviour/suite.js'
import { startGateway } from '../../support/gateway.js'

takingTurns(startGateway)
